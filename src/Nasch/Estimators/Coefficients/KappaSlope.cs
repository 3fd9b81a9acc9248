using Nasch.Observables;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>
/// κ′, the slope at the centre of a cubic through κ at nine densities, each weighted by its own error. The error
/// includes the changes from a fifth degree, and from the next shorter sum for κ.
/// </summary>
internal static class KappaSlope
{
    public static Estimate Of(StationarySamples[] runs, IReadOnlyList<Sums> realisations, int octave)
    {
        double step = runs[1].Ring.Density - runs[0].Ring.Density, centre = runs[runs.Length / 2].Ring.Density;
        double[] offsets = [.. runs.Select(run => (run.Ring.Density - centre) / step)];
        double[][] Means(int at) =>
            Jackknife.Means([.. realisations.Select(sums => Array.ConvertAll(runs, run => run.Kappas(sums)[at]))]);
        double[][] means = Means(octave);
        double[] errors = [.. Jackknife.CombineEach(means).Select(kappa => kappa.Error)];
        if (!errors.All(error => error > 0))
            return Estimate.Unknown;

        PolynomialFit cubic = new(offsets, errors, 3), quintic = new(offsets, errors, 5);
        double Slope(double[] kappas) => cubic.Of(kappas)[1] / step;
        Estimate byDegree = Jackknife.Combine(means.Select(mean => (quintic.Of(mean)[1] / step) - Slope(mean)));
        Estimate byCutoff = Jackknife.Combine(means.Zip(Means(octave - 1), (full, cut) => Slope(full) - Slope(cut)));
        Estimate slope = Jackknife.Combine(means.Select(Slope));
        return slope.Widened(Truncation.Size(byDegree)).Widened(Truncation.Size(byCutoff));
    }
}
