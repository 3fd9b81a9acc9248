using MathNet.Numerics.Statistics;

namespace Nasch.Samples;

/// <summary>Finds values that recur, in any order, far more often than their rounding explains.</summary>
internal static class RepeatedValues
{
    private const int FewestRepeating = 10, Stretch = 64;
    private const double LeastShare = 0.05;

    // A heap on one value is not this kind of repetition, so no value counts for more.
    private const int MostCopies = 9;

    // Where a share q of the possible values occurs, about q/2 of those occur again by chance.
    private const double TimesOccupancy = 3;

    // On a lattice, even or not, a gap is within this factor of the next.
    private const double AlikeGaps = 1.25;

    /// <summary>The table in which the first of equal values has the weight of them all, or the same table.</summary>
    public static SampleTable Merge(SampleTable table)
    {
        double[] sorted = [.. table.Values];
        Array.Sort(sorted);
        if (!AreRepeats(sorted))
            return table;

        double[] cells = [.. table.Cells], weights = new double[cells.Length];
        Dictionary<double, int> firsts = [];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            int first = firsts.TryAdd(cells[cell], cell) ? cell : firsts[cells[cell]];
            weights[first] += table.Weight(cell);
            if (first != cell)
                cells[cell] = double.NaN;
        }

        return table with { Cells = cells, Weights = weights };
    }

    private static bool AreRepeats(double[] sorted)
    {
        List<double> gaps = [];
        List<int> counts = [1];
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] == sorted[i - 1])
            {
                counts[^1]++;
            }
            else
            {
                gaps.Add(sorted[i] - sorted[i - 1]);
                counts.Add(1);
            }
        }

        if (counts.Count(count => count > 1) < Math.Max(FewestRepeating, LeastShare * counts.Count))
            return false;

        // The smallest gap nearby is the resolution there. A lattice knows better if arithmetic has blurred its points.
        (SampleTable z, _, double deviation) = new SampleTable(sorted).Standardised();
        double spacing = Lattice.Find(z.Cells)?.Spacing * deviation ?? 0;
        double occupied = gaps.Chunk(Stretch).Sum(near => near.Length * Math.Max(spacing, near.Min()) / near.Median());
        double inStep = Enumerable.Range(1, gaps.Count - 1)
            .Where(i => Math.Max(gaps[i], gaps[i - 1]) < AlikeGaps * Math.Min(gaps[i], gaps[i - 1]))
            .Sum(i => (double)counts[i]);
        return counts.Sum(count => Math.Min(count - 1.0, MostCopies)) > TimesOccupancy * occupied
            && 2 * inStep < sorted.Length;
    }
}
