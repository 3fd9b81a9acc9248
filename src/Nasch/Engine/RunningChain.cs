using System.Diagnostics.CodeAnalysis;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Engine;

/// <summary>A chain on its way, with the observers that share it.</summary>
internal sealed class RunningChain
{
    // A start costs about half a step of all copies. Both numbers are part of what a stored plan means.
    private const int StepsPerStart = 6, FewestStarts = 8;

    private readonly ChainPlan plan;
    private readonly StreamKey key;

    // For each copy that is seen. Those of the first are all that the plan names, and tell when frames are due.
    private readonly IObserver[][] observers;
    private IChain chain;
    private Frame[] frames;

    private RunningChain(ChainPlan plan, Traffic start, long step, int realisation, StreamKey key, ChainParts parts)
    {
        (this.plan, this.key, Step) = (plan, key, step);
        int[] seen = [.. plan.Observers.Select(observer => observer.CopiesSeen(plan.System))];
        IObserver[] Of(int copy) =>
            [.. plan.Observers.Where((_, index) => copy < seen[index])
                .Select(one => parts.Make(one, plan.System, realisation))];
        observers = [.. Enumerable.Range(0, seen.Append(1).Max()).Select(Of)];
        SetOut(start);
    }

    public long Step { get; private set; }

    /// <summary>The next step at which an observer wants a frame, or null if none does.</summary>
    public long? NextFrame
    {
        get
        {
            long? next = null;
            foreach (IObserver observer in observers[0])
            {
                if (observer.NextStep is { } step && !(next <= step))
                    next = step;
            }

            return next;
        }
    }

    private IEnumerable<IObserver> AllObservers => observers.SelectMany(own => own);

    /// <summary>
    /// Where the start is random, the copies of a ring draw their own, as many as the chain is worth.
    /// </summary>
    public static RunningChain Begin(ChainPlan plan, int realisation, StreamKey key, ChainParts parts)
    {
        Traffic Start(StreamKey stream) => parts.Make(plan.Start, plan.System, realisation, stream);
        var running = new RunningChain(plan, Start(key), 0, realisation, key, parts);
        if (running.chain is IRingCopies rings && plan.Start.IsRandom(plan.System))
        {
            int starts = 1 << (int)long.Log2(Math.Clamp(plan.Steps / StepsPerStart, FewestStarts, plan.System.Copies));
            rings.Begin(starts, number => Start(key.For(Purpose.Start, number)));
        }

        return running;
    }

    public static RunningChain Read(
        BinaryReader reader, ChainPlan plan, int realisation, StreamKey key, ChainParts parts)
    {
        Traffic start = Traffic.Read(reader, plan.System.Parts.Kinds.Count);
        var running = new RunningChain(plan, start, reader.ReadInt64(), realisation, key, parts);
        running.chain.RestoreRandomState(reader);
        foreach (IObserver observer in running.AllObservers)
            observer.Restore(reader);
        return running;
    }

    public void AdvanceTo(long step)
    {
        LoopDetector? detector = null;
        foreach (IObserver observer in observers[0])
            detector ??= observer.Detector;
        if (plan.StepsAlone is { } alone && Step < alone && step >= alone)
        {
            chain.Advance(alone - Step);
            Step = alone;
            SetOut(chain.Capture());
        }

        chain.Advance(step - Step, detector);
        Step = step;
    }

    /// <summary>Shows the present step to each observer that wants it.</summary>
    public void Show()
    {
        for (int copy = 0; copy < frames.Length; copy++)
        {
            Frame frame = frames[copy].At(Step);
            foreach (IObserver observer in observers[copy])
            {
                if (observer.NextStep == Step)
                    observer.Observe(frame);
            }
        }
    }

    public void Report(Sums sums)
    {
        foreach (IObserver observer in AllObservers)
            observer.Report(sums);
        if (plan.KeepAs is { } name)
            KeptState.Keep(sums, name, chain.Capture());
    }

    public void Write(BinaryWriter writer)
    {
        chain.Capture().Write(writer);
        writer.Write(Step);
        chain.SaveRandomState(writer);
        foreach (IObserver observer in AllObservers)
            observer.Save(writer);
    }

    [MemberNotNull(nameof(chain), nameof(frames))]
    private void SetOut(Traffic start)
    {
        RoadSystem system = Step < plan.StepsAlone ? ((Ring)plan.System).Alone : plan.System;
        IChain all = chain = system.Start(start, key);
        int kinds = system.Parts.Kinds.Count;
        frames =
        [
            .. observers.Select((_, copy) =>
                new Frame((all as IRingCopies)?[copy] ?? all, system.Cells, system.Model.Tracks, kinds, all.Roads)),
        ];
    }
}
