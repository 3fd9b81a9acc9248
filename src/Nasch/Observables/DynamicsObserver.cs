using Nasch.Models;

namespace Nasch.Observables;

/// <summary>When a chain is sampled: origins from step <c>First</c> on, <c>Tau</c> steps apart.</summary>
internal sealed record OriginSchedule(long First, int Tau, int Count)
{
    public long StepOf(int origin) => First + ((long)origin * Tau);

    /// <summary>The first origin and every so many after it.</summary>
    public OriginSchedule Every(int stride) => new(First, stride * Tau, (Count + stride - 1) / stride);

    /// <summary>How many origins wait at once for the longest time.</summary>
    public int Pending(int longestTime) => (int)Math.Min(Count, (longestTime / Tau) + 1L);
}

/// <summary>
/// Measures S(x, t) and the integrated current at several times from many origins. It keeps only the origins that
/// still wait for the longest time.
/// </summary>
internal sealed class DynamicsObserver : IObserver
{
    private readonly OriginSchedule schedule;
    private readonly IReadOnlyList<LagGrid> grids;
    private readonly TwoTimeSums[] sums;
    private readonly BinScratch scratch;
    private readonly Snapshot[] pending;

    // For each time, the next origin to pair with.
    private readonly int[] paired;
    private int taken;

    public DynamicsObserver(Ring ring, OriginSchedule schedule, IReadOnlyList<LagGrid> grids)
    {
        this.schedule = schedule;
        this.grids = grids;
        sums = [.. grids.Select(grid => new TwoTimeSums(grid, ring))];
        scratch = new BinScratch(sums.Max(time => time.Room));
        pending =
        [
            .. Enumerable.Range(0, schedule.Pending(grids[^1].Time))
                .Select(_ => new Snapshot(ring.Length, ring.Model.Tracks, ring.Parts.Kinds.Count)),
        ];
        paired = new int[grids.Count];
    }

    public long? NextStep
    {
        get
        {
            long next = StepOf(taken, 0);
            for (int i = 0; i < paired.Length; i++)
                next = Math.Min(next, StepOf(paired[i], grids[i].Time));
            return next == long.MaxValue ? null : next;
        }
    }

    public void Observe(Frame frame)
    {
        long step = frame.Step;
        Snapshot now = frame.Cells;
        if (step == StepOf(taken, 0))
            pending[taken++ % pending.Length].CopyFrom(now);
        for (int i = 0; i < paired.Length; i++)
        {
            int origin = paired[i];
            if (step != StepOf(origin, grids[i].Time))
                continue;

            // The bins start one cell further on at each origin, so every cell takes its turn at an edge.
            sums[i].Add(pending[origin % pending.Length], now, origin % grids[i].Bin, scratch);
            paired[i]++;
        }
    }

    public void Report(Sums sums)
    {
        foreach (TwoTimeSums time in this.sums)
            time.Report(sums);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(taken);
        writer.WriteAll<int>(paired);
        foreach (TwoTimeSums time in sums)
            time.Save(writer);
        foreach (Snapshot origin in pending.Take(taken))
            origin.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        taken = reader.ReadInt32();
        reader.ReadAll<int>(paired);
        foreach (TwoTimeSums time in sums)
            time.Restore(reader);
        foreach (Snapshot origin in pending.Take(taken))
            origin.Restore(reader);
    }

    private long StepOf(int origin, int time) =>
        origin < schedule.Count ? schedule.StepOf(origin) + time : long.MaxValue;
}
