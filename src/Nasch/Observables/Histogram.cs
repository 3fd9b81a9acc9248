using System.Runtime.CompilerServices;

namespace Nasch.Observables;

/// <summary>Counts of whole numbers, over a range that grows to hold whatever comes.</summary>
internal sealed class Histogram
{
    private const int Margin = 64;

    private long lowest;
    private long[] counts = [];

    /// <summary>The histogram that an array of sums is part of, if any.</summary>
    public static string? Owning(string arrayName) =>
        arrayName.Split('/') is [.. var histogram, "counts" or "lowest"] ? string.Join('/', histogram) : null;

    public static bool IsIn(Sums sums, string name) => sums.Arrays.ContainsKey($"{name}/counts");

    /// <summary>Reports the counts of several reports as one.</summary>
    public static void Merge(IReadOnlyList<Sums> reports, string name, Sums total)
    {
        (long lowest, int length) = Range(reports, name);
        var merged = new Histogram { lowest = lowest, counts = new long[length] };
        foreach (Sums sums in reports)
        {
            foreach ((int index, long count) in sums[$"{name}/counts"].Index())
                merged.counts[sums[$"{name}/lowest"][0] - lowest + index] += count;
        }

        merged.Report(total, name);
    }

    /// <summary>The counts of one report, placed on a range that starts at <paramref name="lowest"/>.</summary>
    public static double[] Spread(Sums sums, string name, long lowest, int length)
    {
        double[] spread = new double[length];
        long[] counts = sums[$"{name}/counts"];
        long offset = sums[$"{name}/lowest"][0] - lowest;
        for (int i = 0; i < counts.Length; i++)
            spread[offset + i] = counts[i];
        return spread;
    }

    /// <summary>The range that holds the counts of all the reports.</summary>
    public static (long Lowest, int Length) Range(IReadOnlyList<Sums> reports, string name)
    {
        long lowest = reports.Min(sums => sums[$"{name}/lowest"][0]);
        long end = reports.Max(sums => sums[$"{name}/lowest"][0] + sums[$"{name}/counts"].Length);
        return (lowest, (int)(end - lowest));
    }

    /// <summary>A histogram that goes on from a report, if there is one of that name.</summary>
    public static Histogram Continuing(Sums sums, string name) =>
        sums.Arrays.TryGetValue($"{name}/counts", out long[]? counts)
            ? new Histogram { lowest = sums[$"{name}/lowest"][0], counts = counts }
            : new Histogram();

    public void Add(long value)
    {
        Cover(value);
        counts[value - lowest]++;
    }

    /// <summary>Counts a walk that starts at <paramref name="value"/> and steps by up[i] − down[i].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddWalk(long value, ReadOnlySpan<short> up, ReadOnlySpan<short> down)
    {
        down = down[..up.Length];
        for (int i = 0; i < up.Length;)
        {
            Cover(value);
            long[] bins = counts;
            long bin = value - lowest;
            for (; i < up.Length && (ulong)bin < (ulong)bins.Length; i++)
            {
                bins[(int)bin]++;
                bin += up[i] - down[i];
            }

            value = bin + lowest;
        }
    }

    public void Report(Sums sums, string name)
    {
        int first = Math.Max(Array.FindIndex(counts, count => count > 0), 0);
        sums[$"{name}/lowest"] = [lowest + first];
        sums[$"{name}/counts"] = counts[first..(Array.FindLastIndex(counts, count => count > 0) + 1)];
    }

    /// <summary>Reports its counts together with those that the sums have under that name.</summary>
    public void AddTo(Sums sums, string name)
    {
        var own = new Sums();
        Report(own, name);
        Merge(sums.Arrays.ContainsKey($"{name}/counts") ? [sums, own] : [own], name, sums);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(lowest);
        writer.WriteArray(counts);
    }

    public void Restore(BinaryReader reader)
    {
        lowest = reader.ReadInt64();
        counts = reader.ReadArray<long>();
    }

    private void Cover(long value)
    {
        if (counts.Length == 0)
            lowest = value;
        if (value >= lowest && value < lowest + counts.Length)
            return;
        long newLowest = Math.Min(lowest, value - Margin);
        long[] wider = new long[Math.Max(lowest + counts.Length, value + Margin) - newLowest];
        counts.CopyTo(wider, lowest - newLowest);
        (lowest, counts) = (newLowest, wider);
    }
}
