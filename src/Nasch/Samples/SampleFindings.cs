using Nasch.Statistics;

namespace Nasch.Samples;

/// <summary>Says in plain words what samples show, and claims no more than was tested.</summary>
internal static class SampleFindings
{
    // In standard errors.
    private const double NotableSkew = 2;

    public static IEnumerable<string> Of(SampleComparison result)
    {
        ShapeFit[] standing = [.. result.Fits.Where(fit => fit.Stands).OrderBy(fit => fit.WeightedDistance)];
        int rejected = result.Fits.Count(fit => fit.Rejected);
        string closest = result.Closest.Label, level = Words.Of($"at the {100 * ShapeTest.Level:G3} % level");
        if (standing.Length + rejected == 0)
        {
            yield return "These samples allow no test of the laws.";
            yield break;
        }

        yield return (standing.Length, rejected) switch
        {
            (0, _) => $"The samples reject every law that was tried, {level}. The closest is {closest}.",
            (1, _) => $"Of the laws tried, the samples reject all but {closest}, {level}.",
            (_, 0) => $"The samples reject none of the laws tried, and cannot tell them apart. "
                + $"The closest is {closest}.",
            _ => $"Of the laws tried, the samples reject all but {Labels(standing.Select(fit => fit.Shape))}, {level}. "
                + $"The closest is {closest}.",
        };
        yield return $"The laws tried are {Labels(Shape.All.Where(shape => !shape.Mirrored))}, and their mirror images."
            + (standing.Length > 0 ? " Others, such as a gamma law, may fit as well or better." : "");

        Estimate skewness = result.Moments.Skewness;
        double errors = Math.Abs(skewness.Value - result.Closest.Skewness) / skewness.Error;
        if (standing.Length > 0 && errors > NotableSkew)
        {
            yield return Words.Of($"The skewness, {skewness}, lies {errors:F1} errors ")
                + Words.Of($"from the {result.Closest.Skewness:F3} of {closest}.");
        }

        yield return "These are limit laws. A finite size or time shifts the skewness by as much as they differ, so "
            + (standing.Length > 0 ? "one sample does not establish a class" : "a rejection does not rule out a class")
            + ": compare several sizes or times.";
        if (standing.Length > 1)
        {
            IEnumerable<string> needs = standing.Skip(1).OrderBy(fit => fit.SamplesToReject)
                .Select(fit => $"{About(fit.SamplesToReject)} for {fit.Shape.Label}");
            yield return $"If the samples follow {closest}, the numbers needed to reject another law nine times in ten "
                + $"are about {Join([.. needs])}.";
        }
    }

    /// <summary>A count to two digits.</summary>
    public static string About(double count)
    {
        double unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(count)) - 1));
        return Words.Of($"{Math.Round(count / unit) * unit:F0}");
    }

    private static string Labels(IEnumerable<Shape> shapes) => Join([.. shapes.Select(shape => shape.Label)]);

    private static string Join(string[] items) =>
        items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";
}
