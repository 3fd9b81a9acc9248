using System.Diagnostics;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Engine;

/// <summary>
/// A unit of work: chains run one after another into one set of sums. It can stop after any slice, be saved, and go
/// on elsewhere to the same result.
/// </summary>
internal sealed class Unit(IReadOnlyList<ChainPlan> chains, int realisation, ChainParts parts)
{
    // The chain that runs or is next, and how often it has been run already.
    private int current, repeat;
    private RunningChain? running;

    public Sums Sums { get; private set; } = new();

    public bool IsDone => current == chains.Count;

    /// <summary>The nominal cost of the work done so far.</summary>
    public double SecondsDone => chains.Take(current).Sum(chain => chain.Repeats * chain.Seconds)
        + (IsDone ? 0 : Plan.Seconds * (repeat + ((running?.Step ?? 0.0) / Math.Max(Plan.Steps, 1))));

    /// <summary>Car updates made by this object, and the real time that they alone took.</summary>
    public (double Updates, TimeSpan Time) Stepping { get; private set; }

    private ChainPlan Plan => chains[current];

    private StreamKey Key => Plan.Stream.Numbered(realisation, repeat);

    /// <summary>Works for about so many nominal seconds, or to the end of a chain.</summary>
    public void RunSlice(double seconds = 0.02)
    {
        running ??= RunningChain.Begin(Plan, realisation, Key, parts);
        long end = running.Step + (long)Math.Clamp(seconds * Plan.Steps / Math.Max(Plan.Seconds, 1e-9), 1, 1e17);
        while (running.NextFrame is { } step)
        {
            if (!Reach(running, step, end))
                return;
            running.Show();
        }

        if (!Reach(running, Plan.Steps, end))
            return;
        running.Report(Sums);
        running = null;
        CountChain();
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(chains.Take(current).Sum(chain => chain.Repeats) + repeat);
        Sums.Write(writer);
        writer.Write(running is not null);
        running?.Write(writer);
    }

    public void Restore(BinaryReader reader)
    {
        for (int done = reader.ReadInt32(); done > 0; done--)
            CountChain();
        Sums = Sums.Read(reader);
        if (reader.ReadBoolean())
            running = RunningChain.Read(reader, Plan, realisation, Key, parts);
    }

    private void CountChain() =>
        (current, repeat) = repeat + 1 < Plan.Repeats ? (current, repeat + 1) : (current + 1, 0);

    /// <summary>False if the slice ends before the step.</summary>
    private bool Reach(RunningChain chain, long step, long end)
    {
        long from = chain.Step, before = Stopwatch.GetTimestamp();
        chain.AdvanceTo(Math.Min(step, end));
        Stepping = (
            Stepping.Updates + Plan.Updates(chain.Step) - Plan.Updates(from),
            Stepping.Time + Stopwatch.GetElapsedTime(before));
        return chain.Step == step;
    }
}
