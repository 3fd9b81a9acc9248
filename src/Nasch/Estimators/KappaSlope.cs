using MathNet.Numerics.LinearAlgebra;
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
        double[] weights = [.. Jackknife.CombineEach(means).Select(kappa => 1 / kappa.Error)];
        if (!weights.All(double.IsFinite))
            return Estimate.Unknown;

        // Where some densities have almost no noise, the normal equations would be singular.
        double Slope(double[] kappas, int degree) => Matrix<double>.Build
            .Dense(offsets.Length, degree + 1, (row, power) => weights[row] * Math.Pow(offsets[row], power))
            .QR().Solve(Vector<double>.Build.Dense(kappas.Length, row => weights[row] * kappas[row]))[1] / step;
        return Jackknife.Combine(means.Select(mean => Slope(mean, 3)))
            .Widened(Truncation.Size(Jackknife.Combine(means.Select(mean => Slope(mean, 5) - Slope(mean, 3)))))
            .Widened(Truncation.Size(Jackknife.Combine(means.Zip(shorter, (a, b) => Slope(a, 3) - Slope(b, 3)))));
    }
}
