using Nasch.Statistics;

namespace Nasch.Samples;

/// <summary>
/// The moments of samples, with errors from a jackknife over their blocks. The kurtosis is the excess.
/// </summary>
internal sealed record SampleMoments(Estimate Mean, Estimate Variance, Estimate Skewness, Estimate Kurtosis)
{
    /// <summary>How many independent samples would fix the mean as well.</summary>
    public double EffectiveCount { get; private init; }

    public static SampleMoments Of(StandardSamples samples)
    {
        Estimate[] of = Jackknife.CombineEach(Jackknife.Means(samples.PowerSums()).Select(sums => From(sums, samples)));
        Estimate mean = of[0] * samples.Deviation;
        return new(mean with { Value = samples.Mean }, of[1] * (samples.Deviation * samples.Deviation), of[2], of[3])
        {
            EffectiveCount = Math.Min(samples.Count, 1 / (of[0].Error * of[0].Error)),
        };
    }

    private static double[] From(double[] sums, StandardSamples samples)
    {
        (double m1, double m2, double m3, double m4) =
            (sums[1] / sums[0], sums[2] / sums[0], sums[3] / sums[0], sums[4] / sums[0]);
        double second = m2 - (m1 * m1), third = m3 - (3 * m1 * m2) + (2 * m1 * m1 * m1);
        double fourth = m4 - (4 * m1 * m3) + (6 * m1 * m1 * m2) - (3 * Math.Pow(m1, 4)) - (3 * second * second);

        // Sheppard's corrections to the cumulants.
        second -= Math.Pow(samples.Rounding, 2) / 12;
        fourth += Math.Pow(samples.Rounding, 4) / 120;
        double variance = second * samples.EvenCount / (samples.EvenCount - 1);
        return [m1, variance, third / Math.Pow(second, 1.5), fourth / (second * second)];
    }
}
