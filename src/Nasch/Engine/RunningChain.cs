using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Engine;

/// <summary>A chain on its way, with the observers that share it.</summary>
internal sealed class RunningChain
{
    private readonly ChainPlan plan;
    private readonly IChain chain;
    private readonly IObserver[] observers;
    private readonly Frame frame;

    public RunningChain(ChainPlan plan, Traffic start, int realisation, StreamKey key, ChainParts parts)
    {
        this.plan = plan;
        chain = plan.System.Start(start, key);
        observers = [.. plan.Observers.Select(observer => parts.Make(observer, plan.System, realisation))];
        frame =
            new Frame(chain, plan.System.Cells, plan.System.Model.Tracks, plan.System.Parts.Kinds.Count, chain.Roads);
    }

    public long Step { get; private set; }

    /// <summary>The next step at which an observer wants a frame, or null if none does.</summary>
    public long? NextFrame
    {
        get
        {
            long? next = null;
            foreach (IObserver observer in observers)
            {
                if (observer.NextStep is { } step && !(next <= step))
                    next = step;
            }

            return next;
        }
    }

    public static RunningChain Read(
        BinaryReader reader, ChainPlan plan, int realisation, StreamKey key, ChainParts parts)
    {
        Traffic start = Traffic.Read(reader, plan.System.Parts.Kinds.Count);
        var running = new RunningChain(plan, start, realisation, key, parts) { Step = reader.ReadInt64() };
        running.chain.RestoreRandomState(reader);
        foreach (IObserver observer in running.observers)
            observer.Restore(reader);
        return running;
    }

    public void AdvanceTo(long step)
    {
        LoopDetector? detector = null;
        foreach (IObserver observer in observers)
            detector ??= observer.Detector;
        chain.Advance(step - Step, detector);
        Step = step;
    }

    /// <summary>Shows the present step to each observer that wants it.</summary>
    public void Show()
    {
        frame.At(Step);
        foreach (IObserver observer in observers)
        {
            if (observer.NextStep == Step)
                observer.Observe(frame);
        }
    }

    public void Report(Sums sums)
    {
        foreach (IObserver observer in observers)
            observer.Report(sums);
        if (plan.KeepAs is { } name)
            KeptState.Keep(sums, name, chain.Capture());
    }

    public void Write(BinaryWriter writer)
    {
        chain.Capture().Write(writer);
        writer.Write(Step);
        chain.SaveRandomState(writer);
        foreach (IObserver observer in observers)
            observer.Save(writer);
    }
}
