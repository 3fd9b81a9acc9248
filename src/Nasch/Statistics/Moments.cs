namespace Nasch.Statistics;

/// <summary>The first four moments of a distribution. The kurtosis is the excess.</summary>
internal readonly record struct Moments(double Mean, double Variance, double Skewness, double Kurtosis)
{
    /// <summary>Of weights on the points 0, 1, 2 and so on.</summary>
    public static Moments OfLattice(IReadOnlyList<double> weights) =>
        Of([.. weights.Select((_, i) => (double)i)], weights);

    public static Moments Of(IReadOnlyList<double> values, IReadOnlyList<double> weights)
    {
        double total = weights.Sum(),
            mean = values.Zip(weights, (x, w) => x * w).Sum() / total;
        double second = 0,
            third = 0,
            fourth = 0;
        for (int i = 0; i < values.Count; i++)
        {
            double offset = values[i] - mean,
                term = weights[i] / total * offset * offset;
            second += term;
            third += term * offset;
            fourth += term * offset * offset;
        }

        return new(mean, second, third / (second * Math.Sqrt(second)), (fourth / (second * second)) - 3);
    }
}
