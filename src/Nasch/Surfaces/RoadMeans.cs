using Nasch.Statistics;

namespace Nasch.Surfaces;

/// <summary>
/// Means over a recorded road, with errors. Its parts are not independent: a stretch forgets its state only slowly, and
/// in the end shares it with its neighbours. So the record is cut into stretches that move with the characteristic, and
/// again into spans of time, and the larger of the two errors counts.
/// </summary>
internal sealed class RoadMeans(int stretches, int spans, int quantities)
{
    // A count and a sum for each quantity.
    private readonly double[][] byStretch = Empty(stretches, quantities), bySpan = Empty(spans, quantities);

    /// <summary>
    /// The mean of n spans. In the KPZ class the variance of a mean over the time T falls only as T^(−2/3), so the
    /// spans' scatter s² gives it as s² (n − 1) / (n (n^(2/3) − 1)), in place of s² / n. Faster decay makes that too
    /// large.
    /// </summary>
    public static Estimate OfSpans(IReadOnlyList<double> values)
    {
        Estimate mean = Jackknife.Mean(values);
        int count = values.Count;
        return mean with { Error = mean.Error * Math.Sqrt((count - 1) / (Math.Cbrt(count * count) - 1)) };
    }

    public void Add(int stretch, int span, int quantity, double value)
    {
        byStretch[stretch][2 * quantity]++;
        byStretch[stretch][(2 * quantity) + 1] += value;
        bySpan[span][2 * quantity]++;
        bySpan[span][(2 * quantity) + 1] += value;
    }

    /// <summary>The mean of each quantity in each stretch that has any.</summary>
    public double[][] Stretches() => MeansOf(byStretch);

    public double[][] Spans() => MeansOf(bySpan);

    /// <summary>One quantity over all of the record.</summary>
    public Estimate Of(int quantity)
    {
        double[] Known(double[][] parts) =>
            [.. parts.Select(part => part[(2 * quantity) + 1] / part[2 * quantity]).Where(double.IsFinite)];
        double mean = bySpan.Sum(span => span[(2 * quantity) + 1]) / bySpan.Sum(span => span[2 * quantity]);
        double[] errors =
            double.IsNaN(mean) ? [] : [Jackknife.Mean(Known(byStretch)).Error, OfSpans(Known(bySpan)).Error];
        return new(mean, errors.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max());
    }

    private static double[][] Empty(int parts, int quantities) =>
        [.. Enumerable.Range(0, parts).Select(_ => new double[2 * quantities])];

    private static double[][] MeansOf(double[][] parts) =>
    [
        .. parts.Select(part => part.Chunk(2).Select(pair => pair[1] / pair[0]).ToArray())
            .Where(means => means.All(double.IsFinite)),
    ];
}
