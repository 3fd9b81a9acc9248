using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>
/// κ′, the slope at the centre of a cubic through κ at nine densities, each weighted by its own error. The error
/// includes the changes from a fifth degree, and from the next shorter sum for κ.
/// </summary>
internal static class KappaSlope
{
    /// <summary>From the sums for κ of each realisation, by density and then by octave.</summary>
    public static Estimate Of(double[] densities, IReadOnlyList<double[][]> realisations, int octave)
    {
        double step = densities[1] - densities[0];
        double[] offsets = [.. densities.Select(density => (density - densities[densities.Length / 2]) / step)];
        double[][] Means(int at) =>
            Jackknife.Means([.. realisations.Select(kappas => Array.ConvertAll(kappas, sums => sums[at]))]);
        double[][] means = Means(octave), shorter = Means(octave - 1);
        double[] errors = [.. Jackknife.CombineEach(means).Select(kappa => kappa.Error)];
        if (!errors.All(error => error > 0))
            return Estimate.Unknown;
        PolynomialFit cubic = new(offsets, errors, 3), quintic = new(offsets, errors, 5);
        double Slope(double[] kappas) => cubic.Of(kappas)[1] / step;
        Estimate byDegree = Jackknife.Combine(means.Select(mean => (quintic.Of(mean)[1] / step) - Slope(mean)));
        return Jackknife.Combine(means.Select(Slope))
            .Widened(Truncation.Size(byDegree))
            .Widened(Truncation.Size(Jackknife.Combine(means.Zip(shorter, (a, b) => Slope(a) - Slope(b)))));
    }
}
