using MathNet.Numerics.Statistics;

namespace Nasch.Runs.Samples;

/// <summary>Recognises the heights of a histogram, which are easily mistaken for samples.</summary>
internal static class HistogramShape
{
    private const int FewestBins = 5, Groups = 10;
    private const double Tail = 0.001, LowEnd = 0.3, Wiggle = 1.25, LeastSmoothness = 0.3, Noise = 3;

    private static readonly string[] Heights =
        ["count", "counts", "frequency", "freq", "hist", "histogram", "pdf", "probability", "prob"];

    private static readonly string[] Bins = ["bin", "bins", "edge", "edges", "centre", "center", "value"];

    /// <param name="values">A column.</param>
    /// <param name="name">Its name, or "".</param>
    /// <param name="others">The names of the other columns.</param>
    public static bool Matches(double[] values, string name, IEnumerable<string> others)
    {
        if (values.Length < FewestBins || !values.All(value => value >= 0) || values.Min() == values.Max())
            return false;

        // Sorted samples fall steadily too, so without a hump it takes the names to tell.
        bool falls = values.Zip(values.Skip(1)).All(pair => pair.First >= pair.Second);
        return IsHump(values) || (Says(name, Heights) && others.Any(other => falls || Says(other, Bins)));

        static bool Says(string name, string[] words) => Spelling.Fold(name).Split('_').Intersect(words).Any();
    }

    // One smooth peak that falls to nearly nothing on both sides.
    private static bool IsHump(double[] values)
    {
        double top = values.Max(), total = values.Sum(value => value / top), sum = 0;
        double[] core = [.. values.Select(value => value / top)
            .Where(value => (sum += value) > Tail * total && sum - value < (1 - Tail) * total)];
        if (core.Length < FewestBins)
            return false;

        int groups = Math.Min(Groups, core.Length);
        double[] outline = [0, .. core.Index().GroupBy(at => (long)at.Index * groups / core.Length, at => at.Item)
            .Select(Enumerable.Average), 0];
        double peak = outline.Max(), path = outline.Zip(outline.Skip(1), (one, next) => Math.Abs(next - one)).Sum();
        double smoothness = Correlation.Pearson(values.Skip(1), values.SkipLast(1));
        return path < 2 * Wiggle * peak && Math.Max(outline[1], outline[^2]) < LowEnd * peak
            && smoothness > Math.Clamp(Noise / Math.Sqrt(values.Length), LeastSmoothness, 1.5 * LeastSmoothness);
    }
}
