using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Samples;

/// <summary>A histogram of standardised samples, with errors from their blocks.</summary>
internal static class SampleDensity
{
    // In standard deviations. The laws have no weight to speak of further out.
    private const double Reach = 8;

    public static CurvePoint[] Of(StandardSamples samples)
    {
        double width = Math.Clamp(3.5 / Math.Cbrt(samples.EvenCount), 0.1, 0.7);
        double from = Math.Max(samples.Sorted.Cells[0], -Reach), to = Math.Min(samples.Sorted.Cells[^1], Reach);

        // Every bin must hold as many points of a lattice as any other.
        if (samples.Lattice is { } lattice)
        {
            width = lattice.Spacing * Math.Max(1, Math.Round(width / lattice.Spacing));
            from = lattice.Between(from - (lattice.Spacing / 2));
        }

        double[] edges = [.. Enumerable.Range(0, (int)((to - from) / width) + 2).Select(edge => from + (edge * width))];
        double[][] rows = [.. samples.WeightBelow(edges).Select(below => (double[])
            [below[^1], .. below.Zip(below[1..^1], (left, right) => (right - left) / width)])];
        Estimate[] heights =
            Jackknife.CombineEach(Jackknife.Means(rows).Select(row => Array.ConvertAll(row[1..], sum => sum / row[0])));
        return [.. heights.Select((height, bin) => new CurvePoint(edges[bin] + (width / 2), height, double.NaN))];
    }
}
