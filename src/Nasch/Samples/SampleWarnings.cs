namespace Nasch.Samples;

/// <summary>Says in plain words what limits a comparison.</summary>
internal static class SampleWarnings
{
    private const int FewForHigherMoments = 500;
    private const double FarOut = 8;

    /// <summary>What rules out a test.</summary>
    public static IEnumerable<string> Doubts(ScreenedSamples screened, StandardSamples samples)
    {
        foreach (string doubt in screened.Doubts)
            yield return doubt;
        if (!samples.Blocks.Settled && screened.Doubts.Count == 0)
        {
            string cause = screened.Table.Width == 1
                ? "The series drifts, or is too short for its serial correlation"
                : "The table drifts, mixes unlike columns, or is too small for the correlation along its two axes";
            yield return $"{cause}: the errors are too small, and no law is tested. "
                + "If the order of the values means nothing, give --independent.";
        }

        if (samples.TooCoarse)
        {
            yield return "The values lie on a lattice too coarse for their spread, so no law is tested.";
        }
        else if (Stray(screened.Table) is { } stray)
        {
            yield return Words.Of($"The value {stray:G6} stands far apart from all others, as a mark for a missing ")
                + "one does, so no law is tested. Remove it, or write NaN and give --skip-missing.";
        }

        if (Math.Round(samples.EvenCount) < SampleTable.FewestSamples)
        {
            yield return Words.Of($"The weights are so uneven that the samples are worth {samples.EvenCount:F0} ")
                + "of equal weight, so no law is tested.";
        }
    }

    /// <summary>What to bear in mind. The moments are null if no law is tested.</summary>
    public static IEnumerable<string> Cautions(
        ScreenedSamples screened, StandardSamples samples, SampleMoments? moments)
    {
        foreach (string warning in screened.Warnings)
            yield return warning;
        if (moments?.EffectiveCount < FewForHigherMoments)
            yield return "With so few independent samples, skewness and kurtosis are biased and their errors rough.";
        if (!samples.TooCoarse && HasHeap(screened.Table, samples.Rounding))
            yield return "More values are equal than an even lattice explains. That alone can reject a law.";

        // Weights are there to reach far into the tails.
        SampleTable sorted = samples.Sorted;
        double least = samples.TotalWeight / samples.Count / 2;
        double farthest = sorted.Cells.Where((_, i) => sorted.Weight(i) > least).DefaultIfEmpty().MaxBy(Math.Abs);
        if (moments is not null && Math.Abs(farthest) > FarOut)
        {
            double value = samples.Mean + (farthest * samples.Deviation);
            yield return Words.Of($"The value {value:G6} lies {Math.Abs(farthest):F0} standard deviations out, ")
                + "where none of the laws puts any. Check that it is a sample.";
        }
    }

    // The least or the greatest value, if it is further from the rest than twice their whole range.
    private static double? Stray(SampleTable table)
    {
        (double least, double most) = (table.Values.Min(), table.Values.Max());
        double low = table.Values.Where(value => value > least).Min();
        double high = table.Values.Where(value => value < most).Max();
        return low > high ? null
            : low - least > 2 * (most - low) ? least
            : most - high > 2 * (high - least) ? most
            : null;
    }

    // No law's density reaches 1/2, so no point of a lattice should hold a share of more than its spacing.
    // These are the values as they were read: taking off the mean makes tiny ones equal.
    private static bool HasHeap(SampleTable table, double spacing)
    {
        double[] sorted = [.. table.Values];
        Array.Sort(sorted);
        int heap = 10 + (int)(sorted.Length * (0.01 + spacing));
        return Enumerable.Range(0, Math.Max(0, sorted.Length - heap)).Any(i => sorted[i] == sorted[i + heap]);
    }
}
