namespace Nasch.Samples;

/// <summary>
/// Finds long stretches that recur value for value, as runs with one seed do. This works on a lattice too, where single
/// values recur by chance.
/// </summary>
internal static class RepeatedStretches
{
    // Every stretch of Window + Stride cells holds a window that was noted.
    private const int Window = 32, Stride = 16;

    // Even heights that move by ±1 do not repeat so many steps by chance.
    private const int FewestChanges = 60;

    private const double LeastShare = 0.01;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    /// <summary>The table in which the first of equal stretches has the weight of all, or the same table.</summary>
    public static SampleTable Merge(SampleTable table)
    {
        table = AlongRows(table);
        if (table.Width == 1)
            return table;
        SampleTable columns = table.Transposed(), merged = AlongRows(columns);
        return ReferenceEquals(merged, columns) ? table : merged.Transposed();
    }

    private static SampleTable AlongRows(SampleTable table)
    {
        List<(int Start, int End, int Lag)> copies = Copies(table.Cells);
        if (copies.Sum(copy => copy.End - copy.Start) < LeastShare * table.Cells.Length)
            return table;

        // From the end, so that the weight of a copy's copy reaches the original.
        double[] cells = [.. table.Cells], weights = [.. Enumerable.Range(0, cells.Length).Select(table.Weight)];
        foreach ((int start, int end, int lag) in Enumerable.Reverse(copies))
        {
            for (int cell = end - 1; cell >= start; cell--)
                (weights[cell - lag], cells[cell]) = (weights[cell - lag] + weights[cell], double.NaN);
        }

        return table with { Cells = cells, Weights = weights };
    }

    private static List<(int Start, int End, int Lag)> Copies(double[] cells)
    {
        List<(int Start, int End, int Lag)> copies = [];
        Dictionary<ulong, int> noted = [];
        ulong hash = 0, oldest = Enumerable.Repeat(Multiplier, Window).Aggregate((power, factor) => power * factor);
        for (int last = 0, done = 0; last < cells.Length; last++)
        {
            hash = (hash * Multiplier) + Bits(cells[last]) - (last < Window ? 0 : oldest * Bits(cells[last - Window]));
            if (last >= done && noted.TryGetValue(hash, out int earlier))
            {
                (int lag, int start, int end) = (last - earlier, last, last);
                int floor = Math.Max(lag, copies.Count > 0 ? copies[^1].End : 0);
                while (start > Math.Max(floor, last - Window - Stride) && cells[start - 1] == cells[start - 1 - lag])
                    start--;
                while (end < cells.Length && cells[end] == cells[end - lag])
                    end++;
                if (Enumerable.Range(start, end - start).Count(cell => cells[cell] != cells[cell - 1]) >= FewestChanges)
                    copies.Add((start, end, lag));
                done = end;
            }

            if (last % Stride == Stride - 1)
                noted.TryAdd(hash, last);
        }

        return copies;
    }

    // Whole numbers differ in their high bits only, which a product would push out.
    private static ulong Bits(double value)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(value + 0.0);
        return bits ^ (bits >> 32);
    }
}
