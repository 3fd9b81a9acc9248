namespace Nasch.Studies;

/// <summary>Says in plain words what samples show, and what limits it.</summary>
internal static class SampleFindings
{
    private const int FewForHigherMoments = 500;
    private const double FarOut = 8;

    public static IEnumerable<string> Of(SampleComparison result)
    {
        ShapeFit[] standing = [.. result.Fits.Where(fit => fit.Stands).OrderBy(fit => fit.WeightedDistance)];
        ShapeFit[] rejected = [.. result.Fits.Where(fit => fit.Rejected)];
        string closest = result.Closest.Label, level = Words.Of($"at the {100 * ShapeTest.Level:G3} % level");
        yield return (standing.Length, rejected.Length) switch
        {
            (0, 0) => "These samples allow no test of the laws.",
            (0, _) => $"The samples reject every law {level}. The closest is {closest}.",
            (1, _) => $"The samples are compatible with {closest} alone.",
            (_, 0) => $"The samples reject none of the laws, and cannot tell them apart. The closest is {closest}.",
            _ => $"The samples cannot tell apart {List(standing)}. The closest is {closest}.",
        };
        if (standing.Length > 0 && rejected.Length > 0)
            yield return $"They reject {List(rejected)} {level}.";
        if (standing.Length > 1)
        {
            IEnumerable<string> needs = standing.Skip(1).OrderBy(fit => fit.SamplesToReject)
                .Select(fit => $"{About(fit.SamplesToReject)} for {fit.Shape.Label}");
            yield return $"If they follow {closest}, the samples needed to reject another law nine times in ten are "
                + $"about {Join([.. needs])}.";
        }
    }

    public static IEnumerable<string> Warnings(StandardSamples samples, SampleMoments moments)
    {
        if (samples.WasSorted)
            yield return "The values are sorted, which hides any serial correlation. They are taken to be independent.";
        if (!samples.Blocks.Settled)
        {
            yield return "The series drifts, or is too short for its serial correlation: the errors are too small, "
                + "and no law is tested. If the order of the values means nothing, give --independent.";
        }
        else if (moments.EffectiveCount < FewForHigherMoments)
        {
            yield return "With so few independent samples, skewness and kurtosis are biased and their errors rough.";
        }

        if (samples.TooCoarse)
            yield return "The values lie on a lattice too coarse for their spread, so no law is tested.";
        else if (HasHeap(samples))
            yield return "More values are equal than an even lattice explains. That alone can reject a law.";

        double farthest = -samples.Sorted[0] > samples.Sorted[^1] ? samples.Sorted[0] : samples.Sorted[^1];
        if (Math.Abs(farthest) > FarOut)
        {
            double value = samples.Mean + (farthest * samples.Deviation);
            yield return Words.Of($"The value {value:G6} lies {Math.Abs(farthest):F0} standard deviations out, ")
                + "where none of the laws puts any. It weakens the tests; check that it is a sample.";
        }
    }

    /// <summary>A count to two digits.</summary>
    public static string About(double count)
    {
        double unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(count)) - 1));
        return Words.Of($"{Math.Round(count / unit) * unit:F0}");
    }

    // No law's density reaches 1/2, so no point of a lattice should hold a share of more than its spacing.
    private static bool HasHeap(StandardSamples samples)
    {
        int heap = 10 + (int)(samples.Count * (0.01 + samples.Rounding));
        return Enumerable.Range(0, Math.Max(0, samples.Count - heap))
            .Any(i => samples.Sorted[i] == samples.Sorted[i + heap]);
    }

    private static string List(ShapeFit[] fits) => Join([.. fits.Select(fit => fit.Shape.Label)]);

    private static string Join(string[] items) =>
        items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";
}
