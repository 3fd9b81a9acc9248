using MathNet.Numerics.Interpolation;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>j, j′ and j″ of the infinite road, from the flow on a ring at nine equally spaced densities.</summary>
/// <param name="densities">The real densities N / L.</param>
/// <param name="length">The ring's length.</param>
internal sealed class FlowDerivatives(double[] densities, int length)
{
    /// <summary>
    /// The paper's eighth-order differences, as the derivatives of the polynomial through all nine points. Each error
    /// includes the change from sixth order, which bounds the bias of the step, and the doubt in the ring's correction.
    /// </summary>
    /// <param name="realisations">For each, the flow at every density, then κ at every density.</param>
    /// <param name="at">The density wanted, within half a car of the central one.</param>
    /// <param name="kappa">κ at that density.</param>
    public (Estimate Flow, Estimate Slope, Estimate Curvature, Estimate[] Corrected) Estimate(
        IReadOnlyList<double[]> realisations, double at, Estimate kappa)
    {
        double[][] means = Jackknife.Means(realisations), flows = [.. means.Select(InfiniteRoadFlows)];
        Estimate[] eighth = Jackknife.CombineEach(flows.Select(row => Differentiate(densities, row, at)));
        double[] sixth = Differentiate(densities[1..^1], flows[0][1..^1], at);
        double[] onRing = Differentiate(densities, means[0][..densities.Length], at);

        // The correction's next term is smaller by about the variance of the density, κ / L, over the squared scale of j″.
        double doubt = double.Hypot(kappa.RelativeError, kappa.Value / length / Math.Pow(2 * (densities[1] - densities[0]), 2));
        doubt = double.IsNaN(doubt) ? 1 : Math.Min(doubt, 1);
        Estimate WithBias(int order) =>
            eighth[order].Widened(eighth[order].Value - sixth[order]).Widened(doubt * (eighth[order].Value - onRing[order]));
        return (WithBias(0), WithBias(1), WithBias(2), Jackknife.CombineEach(flows));
    }

    private static double[] Differentiate(double[] x, double[] y, double at)
    {
        var polynomial = NevillePolynomialInterpolation.InterpolateSorted(x, y);
        return [polynomial.Interpolate(at), polynomial.Differentiate(at), polynomial.Differentiate2(at)];
    }

    /// <summary>j = j_L + κ j″ / (2L). The term is small, so a three-point j″ will do, but its own curvature counts.</summary>
    public double[] InfiniteRoadFlows(double[] mean)
    {
        int count = densities.Length;
        double step = densities[1] - densities[0];
        return
        [
            .. Enumerable.Range(0, count).Select(i =>
            {
                int middle = Math.Clamp(i, 1, count - 2);
                double curvature = (mean[middle - 1] - (2 * mean[middle]) + mean[middle + 1]) / (step * step);
                return mean[i] + (mean[count + i] * curvature / (2.0 * length));
            }),
        ];
    }
}
