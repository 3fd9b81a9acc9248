using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>
/// j′ and j″ from a quartic fitted to the inner five, seven or nine flows. Over nine it has under a third of the noise
/// of the eighth-order differences, and over five it keeps clear of a peak in j″ that the outer densities reach.
/// </summary>
/// <param name="Slope">j′, with the bias in its error.</param>
/// <param name="Curvature">j″, likewise.</param>
/// <param name="CurvatureNoise">The part of the error of j″ that is noise.</param>
internal sealed record SmoothFlow(Estimate Slope, Estimate Curvature, double CurvatureNoise)
{
    // With q the share by which a parabola would differ, the bias of j″ goes as q², and that of j′ as q^(3/2). The
    // factors hold for the exact flow at vmax = 1, which the tests check. Beyond the largest q no power law does.
    private const double CurvatureBias = 3, SlopeBias = 0.4, LargestChange = 0.25;

    // On the flank of a peak the curvature's change can vanish by accident. The slope's, squared, stands in for it.
    private const double FlankFactor = 10;

    /// <summary>The fit with the least error of j″, or null if the flow is too rough for any.</summary>
    /// <param name="densities">Equally spaced.</param>
    /// <param name="means">The flows there, for each of the <see cref="Jackknife.Means"/>.</param>
    /// <param name="at">The density wanted.</param>
    public static SmoothFlow? Best(double[] densities, double[][] means, double at) =>
        Enumerable.Range(0, 3)
            .Select(trim => Of(densities[trim..^trim], [.. means.Select(flows => flows[trim..^trim])], at))
            .OfType<SmoothFlow>()
            .MinBy(fit => fit.Curvature.Error);

    private static SmoothFlow? Of(double[] densities, double[][] means, double at)
    {
        double reach = (densities[^1] - densities[0]) / 2;
        double[] errors = [.. Jackknife.CombineEach(means).Select(flow => flow.Error)];
        if (!errors.All(error => error > 0))
            return null;

        Estimate[] Derivatives(int degree)
        {
            var fit = new PolynomialFit([.. densities.Select(density => (density - at) / reach)], errors, degree);
            return Jackknife.CombineEach(
                from terms in means.Select(fit.Of)
                select new[] { terms[1] / reach, 2 * terms[2] / (reach * reach) });
        }

        Estimate[] quartic = Derivatives(4), parabola = Derivatives(2);
        double size = Math.Abs(quartic[1].Value);
        double odd = (quartic[0] - parabola[0]).Value / reach / size;
        double change = double.Hypot((quartic[1] - parabola[1]).Value / size, FlankFactor * odd * odd);
        return change < LargestChange
            ? new(
                quartic[0].Widened(SlopeBias * Math.Pow(change, 1.5) * reach * size),
                quartic[1].Widened(CurvatureBias * change * change * size),
                quartic[1].Error)
            : null;
    }
}
