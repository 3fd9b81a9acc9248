using System.Diagnostics;
using Nasch.Models;
using Nasch.Observables;

namespace Nasch.Studies;

/// <summary>
/// A unit of work: legs run one after another into one set of sums. It can stop after any slice, be saved, and go on
/// elsewhere to the same result.
/// </summary>
internal sealed class Unit(IReadOnlyList<Leg> legs)
{
    private int legsDone;
    private double secondsOfLegsDone;
    private Running? running;

    public Sums Sums { get; private set; } = new();

    public bool IsDone => legsDone == legs.Count;

    /// <summary>The nominal cost of the work done so far.</summary>
    public double SecondsDone =>
        secondsOfLegsDone
        + (running is null ? 0 : legs[legsDone].Seconds * running.Step / Math.Max(legs[legsDone].Steps, 1));

    /// <summary>Car updates made by this object, and the real time that they alone took.</summary>
    public (double Updates, TimeSpan Time) Stepping { get; private set; }

    /// <summary>Works for about so many nominal seconds, or to the end of a leg.</summary>
    public void RunSlice(double seconds = 0.02)
    {
        Leg leg = legs[legsDone];
        running ??= new Running(leg, leg.Start());
        long end = running.Step + (long)Math.Max(1, seconds * leg.Steps / Math.Max(leg.Seconds, 1e-9));
        while (running.Observer.NextLook is { } look)
        {
            long steps = Math.Min(look, end) - running.Step,
                before = Stopwatch.GetTimestamp();
            running.Chain.Advance(steps);
            running.Step += steps;
            Stepping = (
                Stepping.Updates + ((double)steps * leg.Ring.Cars),
                Stepping.Time + Stopwatch.GetElapsedTime(before));
            if (running.Step < look)
                return;
            running.Observer.Look(running.Chain);
        }

        running.Observer.Report(Sums);
        running = null;
        legsDone++;
        secondsOfLegsDone += leg.Seconds;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(legsDone);
        Sums.Write(writer);
        writer.Write(running is not null);
        if (running is null)
            return;
        running.Chain.Capture().Write(writer);
        writer.Write(running.Step);
        running.Chain.SaveRandomState(writer);
        running.Observer.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        legsDone = reader.ReadInt32();
        secondsOfLegsDone = legs.Take(legsDone).Sum(leg => leg.Seconds);
        Sums = Sums.Read(reader);
        if (!reader.ReadBoolean())
            return;
        running = new Running(legs[legsDone], Traffic.Read(reader)) { Step = reader.ReadInt64() };
        running.Chain.RestoreRandomState(reader);
        running.Observer.Restore(reader);
    }

    private sealed class Running(Leg leg, Traffic start)
    {
        public IChain Chain { get; } = Chains.Start(leg.Ring.Model, leg.Ring.Kernel, start, leg.Key);

        public IObserver Observer { get; } = leg.Observer();

        public long Step { get; set; }
    }
}
