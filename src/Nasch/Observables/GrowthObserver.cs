using Nasch.Models;

namespace Nasch.Observables;

/// <summary>
/// Cells from which the current is measured: <c>Count</c> of them, <c>Spacing</c> apart, within one lap.
/// </summary>
internal sealed record Probes(int First, int Spacing, int Count);

/// <summary>Measures the current along the characteristic from step 0, for starts that are not stationary.</summary>
internal sealed class GrowthObserver(int cars, Probes probes, IReadOnlyList<LagGrid> grids) : IObserver
{
    // The count of cars before each probe: at step 0, then at each time.
    private readonly long[] counts = new long[(grids.Count + 1) * probes.Count];
    private int frames;

    public long? NextStep =>
        frames == 0 ? 0
        : frames <= grids.Count ? grids[frames - 1].Time
        : null;

    public void Observe(Frame frame)
    {
        Snapshot snapshot = frame.Cells;
        long cell = probes.First + (frames == 0 ? 0 : grids[frames - 1].Shift);
        long before = CellBins.CarsBefore(snapshot, cell, cars);
        foreach (ref long count in counts.AsSpan(frames++ * probes.Count, probes.Count))
        {
            count = before;
            before += CellBins.CarsFrom(snapshot, cell, probes.Spacing);
            cell += probes.Spacing;
        }
    }

    /// <summary>Adds to what earlier runs of the same unit have reported.</summary>
    public void Report(Sums sums)
    {
        foreach ((int time, LagGrid grid) in grids.Index())
        {
            string name = TwoTimeSums.CurrentName(grid);
            var passed = Histogram.Continuing(sums, name);
            for (int probe = 0; probe < probes.Count; probe++)
                passed.Add(counts[probe] - counts[((time + 1) * probes.Count) + probe]);
            passed.Report(sums, name);
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(frames);
        writer.WriteAll<long>(counts);
    }

    public void Restore(BinaryReader reader)
    {
        frames = reader.ReadInt32();
        reader.ReadAll<long>(counts);
    }
}
