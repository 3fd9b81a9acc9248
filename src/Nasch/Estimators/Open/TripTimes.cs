using Nasch.Observables.Open;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Estimators.Open;

/// <summary>The distribution of the times that a <see cref="TripObserver"/> collected.</summary>
internal static class TripTimes
{
    /// <summary>On the approach to a light, or else on the whole road. Null if no car was timed.</summary>
    public static TravelTimes? Of(RoadSamples samples, int? light = null)
    {
        string name = TripObserver.NameOf(light);
        (double[][] means, long lowest) = samples.Histograms(name);
        return means[0].Length == 0 ? null : OfBins(
            RoadSamples.Ratio(samples.Each(name, TripObserver.Steps), samples.Each(name, TripObserver.Trips)),
            means,
            lowest);
    }

    /// <summary>
    /// Bins of w steps add (w² − 1) / 12 to the variance (Sheppard). That is taken off, and joins the errors, since it
    /// fails for a distribution that is narrower than a bin.
    /// </summary>
    public static TravelTimes OfBins(Estimate mean, double[][] means, long lowest)
    {
        long[] edges = [.. Enumerable.Range(0, means[0].Length + 1).Select(bin => TripObserver.StartOf(lowest + bin))];
        double[] widths = [.. edges.Zip(edges.Skip(1), (from, to) => (double)(to - from))];
        double[] middles = [.. widths.Select((width, bin) => edges[bin] + ((width - 1) / 2))];
        double[] fromFirst = Array.ConvertAll(middles, middle => middle - middles[0]);
        Moments[] moments = Array.ConvertAll(means, counts => Moments.Of(fromFirst, counts));

        double grain = means[0].Zip(widths, (count, w) => count * ((w * w) - 1) / 12).Sum() / means[0].Sum();
        double[] variances = Array.ConvertAll(moments, one => Math.Max(one.Variance - grain, 0));
        return new(
            mean,
            Jackknife.Combine(variances.Select(Math.Sqrt))
                .Widened(Math.Sqrt(variances[0] + grain) - Math.Sqrt(variances[0])),
            Jackknife.Combine(variances).Widened(grain),
            Jackknife.Combine(moments.Select(one => one.Skewness)).Widened(grain / moments[0].Variance),
            [
                .. RoadSamples.Shares(means).Select((share, bin) =>
                    new CurvePoint(middles[bin], share / widths[bin], double.NaN)),
            ]);
    }
}
