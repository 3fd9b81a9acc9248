using MathNet.Numerics.Interpolation;
using Nasch.Observables;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>j, j′, j″ and j‴, the part of the error of j″ that is noise, and the flows that they come from.</summary>
internal sealed record Derivatives(
    Estimate Flow, Estimate Slope, Estimate Curvature, Estimate Third, double CurvatureNoise, Estimate[] Flows)
{
    /// <summary>j″ by the paper's differences, also where a smooth fit has taken their place.</summary>
    public required Estimate EighthOrder { get; init; }
}

/// <summary>
/// j and its first three derivatives on the infinite road, from the flow j_L on a ring at nine equally spaced
/// densities. With j = j_L + κ j″ / (2L) at each, they are the paper's central differences of the eighth order.
/// A <see cref="SmoothFlow"/> gives j′ and j″ instead where it is clearly sharper, and the differences bear it out.
/// </summary>
/// <param name="densities">The real densities N / L.</param>
/// <param name="length">The ring's length.</param>
internal sealed class FlowDerivatives(double[] densities, double length)
{
    /// <summary>The densities on either side of the centre that differences of the eighth order need.</summary>
    public const int Reach = 4;

    // A fit that is only a little sharper may be so by chance.
    private const double SharperShare = 0.7, CrossCheckErrors = 3;

    private double Step => densities[1] - densities[0];

    /// <summary>What one realisation gives: the flow at every density, and then κ at every density.</summary>
    public static double[] Row(StationarySamples[] runs, Sums sums, int octave) =>
        [.. runs.Select(run => run.Flow(sums)), .. runs.Select(run => run.Kappas(sums)[octave])];

    /// <summary>
    /// The paper's eighth-order differences, as the derivatives of the polynomial through all nine points. Each error
    /// includes the bias of the step, judged from the changes between orders, and that of the ring's correction.
    /// </summary>
    /// <param name="realisations">For each, the flow at every density, then κ at every density.</param>
    /// <param name="at">The density wanted, within half a car of the central one.</param>
    /// <param name="kappa">κ at that density.</param>
    public Derivatives Estimate(
        IReadOnlyList<double[]> realisations,
        double at,
        Estimate kappa)
    {
        double[][] means = Jackknife.Means(realisations),
            flows = [.. means.Select(InfiniteRoadFlows)];
        Estimate[] eighth = Jackknife.CombineEach(flows.Select(row => Differentiate(densities, row, at)));
        Estimate[] ChangeTo(int trim) =>
            Jackknife.CombineEach(
                flows.Select(row =>
                    Trimmed(row, trim).Zip(Trimmed(row, trim + 1), (finer, coarser) => finer - coarser).ToArray()));
        double[] Trimmed(double[] row, int trim) => Differentiate(densities[trim..^trim], row[trim..^trim], at);
        Estimate[] toEighth = ChangeTo(0),
            toSixth = ChangeTo(1);
        double[] onRing = Differentiate(densities, means[0][..densities.Length], at);

        // The correction's next term is smaller by about the variance of the density, κ / L, over the squared scale of
        // j″.
        double uncertainty = double.Hypot(kappa.RelativeError, kappa.Value / length / (4 * Step * Step));
        uncertainty = double.IsNaN(uncertainty) ? 1 : Math.Min(uncertainty, 1);

        // What moves j″ moves j′ by about a step times as much, and j at a point of the grid not at all.
        double aliasing = Aliasing(toSixth, eighth[2].Value);
        double[] reach = [0, 0.7 * Step, 1, 1 / (0.7 * Step)];
        double RingDoubt(int order) => uncertainty * (eighth[order].Value - onRing[order]);
        Estimate WithBias(int order) =>
            eighth[order]
                .Widened(Math.Max(Truncation.Size(toEighth[order]), aliasing * reach[order]))
                .Widened(RingDoubt(order));
        Derivatives found =
            new(WithBias(0), WithBias(1), WithBias(2), WithBias(3), eighth[2].Error, Jackknife.CombineEach(flows))
            {
                EighthOrder = WithBias(2),
            };
        if (SmoothFlow.Best(densities, flows, at) is not { } fit)
            return found;

        Estimate slope = fit.Slope.Widened(RingDoubt(1)), curvature = fit.Curvature.Widened(RingDoubt(2));
        return curvature.Error < SharperShare * found.Curvature.Error
            && (found.Curvature - curvature.Value).IsWithin(0, CrossCheckErrors)
            && (found.Slope - slope).IsWithin(0, CrossCheckErrors)
            ? found with
            {
                Slope = slope.Error < found.Slope.Error ? slope : found.Slope,
                Curvature = curvature,
                CurvatureNoise = fit.CurvatureNoise,
            }
            : found;
    }

    /// <summary>
    /// What the grid cannot see of a peak in j″ about as narrow as the step. No order of differences shows it, but for
    /// a smooth flow it goes as the square of the change from fourth to sixth order. The factors are those that hold
    /// for the exact flow at vmax = 1, which the tests check.
    /// </summary>
    private double Aliasing(Estimate[] toSixth, double curvature)
    {
        double change = double.Hypot(Truncation.Size(toSixth[2]), Truncation.Size(toSixth[1]) / Step);
        return change == 0 ? 0 : change * Math.Min(100 * change / Math.Abs(curvature), 4);
    }

    private static double[] Differentiate(double[] x, double[] y, double at)
    {
        var polynomial = NevillePolynomialInterpolation.InterpolateSorted(x, y);

        // j″ is a polynomial too, and has no rounding noise to speak of over a thousandth of a step.
        double near = (x[1] - x[0]) / 1000;
        double third = (polynomial.Differentiate2(at + near) - polynomial.Differentiate2(at - near)) / (2 * near);
        return [polynomial.Interpolate(at), polynomial.Differentiate(at), polynomial.Differentiate2(at), third];
    }

    /// <summary>j = j_L + κ j″ / (2L), with j″ from as many neighbours as each density has on both sides.</summary>
    public double[] InfiniteRoadFlows(double[] mean)
    {
        int count = densities.Length;
        double Curvature(int i)
        {
            int middle = Math.Clamp(i, 1, count - 2);
            int reach = Math.Min(Math.Min(middle, count - 1 - middle), Reach);
            Range around = (middle - reach)..(middle + reach + 1);
            return Differentiate(densities[around], mean[around], densities[middle])[2];
        }

        return [.. Enumerable.Range(0, count).Select(i => mean[i] + (mean[count + i] * Curvature(i) / (2.0 * length)))];
    }
}
