using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Optimization;
using Nasch.Reports.Figures;

namespace Nasch.Reports.Content;

/// <summary>What a law leaves of a collapse, and on the same scale what a Gaussian leaves.</summary>
internal static class Residuals
{
    public const string Caption = "The last two panels show what the law leaves of the data, and what the best "
        + "Gaussian does: that with the least squares for each curve, of any mean and width.";

    public static Panel[] Of(Axis x, string law, IEnumerable<Mark> measured)
    {
        Points[] curves =
        [
            .. measured.OfType<Points>().Select(curve => curve with
            {
                Data = [.. curve.Data.Where(at => double.IsFinite(at.X + at.Y) && !(at.X < x.Min || at.X > x.Max))],
            }),
        ];
        Points[] ofLaw = [.. curves.Select(curve => Less(curve, at => at.Exact))];
        Points[] ofGaussian = [.. curves.Select(curve => Less(curve, BestGaussian(curve.Data)))];
        double reach = 1.05 * ofLaw.Concat(ofGaussian).SelectMany(curve => curve.Data)
            .Select(at => Math.Abs(at.Y) + (double.IsFinite(at.Error) ? at.Error : 0))
            .Where(double.IsFinite).DefaultIfEmpty().Max();
        Axis Y(string name) => new($"data − {name}") { Min = -reach, Max = reach };
        return [PanelOf(x, Y(law), ofLaw), PanelOf(x, Y("best Gaussian"), ofGaussian)];
    }

    public static Panel OfLaw(Axis x, string law, IEnumerable<Mark> measured) =>
        PanelOf(x, new($"data − {law}"), measured.OfType<Points>().Select(curve => Less(curve, at => at.Exact)));

    /// <summary>The same marks, to be set against a function in place of their own exact values.</summary>
    public static Mark[] Against(IEnumerable<Mark> measured, Func<double, double> law) =>
    [
        .. measured.OfType<Points>()
            .Select(curve => curve with { Data = [.. curve.Data.Select(at => at with { Exact = law(at.X) })] }),
    ];

    private static Panel PanelOf(Axis x, Axis y, IEnumerable<Points> curves) =>
        new(x, y, [new HorizontalRule(0), .. curves]);

    private static Points Less(Points curve, Func<Datum, double> law) =>
        curve with { Data = [.. curve.Data.Select(at => at with { Y = at.Y - law(at) })] };

    private static Func<Datum, double> BestGaussian(IReadOnlyList<Datum> data)
    {
        static double Density(double mean, double logWidth, double x) => Normal.PDF(mean, Math.Exp(logWidth), x);
        if (data.Count < 3 || data.MaxBy(at => at.Y) is not { Y: > 0 } peak)
            return _ => double.NaN;
        try
        {
            // The search begins from the Gaussian that has the data's peak, and may not start at 0.
            (double mean, double logWidth) = Fit.Curve(
                [.. data.Select(at => at.X - peak.X + 1)], [.. data.Select(at => at.Y)], Density, 1,
                -Math.Log(Constants.Sqrt2Pi * peak.Y), 1e-10, 5000);
            return at => Density(mean, logWidth, at.X - peak.X + 1);
        }
        catch (MaximumIterationsException)
        {
            return _ => double.NaN;
        }
    }
}
