using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Samples;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>A user's standardised samples over the laws that lean their way.</summary>
internal static class SampleFigures
{
    private static readonly Axis Z = new("z = (x − mean) / standard deviation");

    public static FigureBlock Gaps(SampleComparison result)
    {
        Mark[] marks =
            [Samples(result.GapsFromGaussian), .. Laws(result, 3, (shape, z) => shape.Cdf(z) - Shape.Gaussian.Cdf(z))];
        return new(
            new Figure("gap", [new(Z, new Axis("F(z) − Gaussian F(z)"), marks)]) { PanelInches = 5 },
            "The distribution function less the Gaussian's, which is where the laws differ visibly. "
            + "Neighbouring points move together. Laws of the other sign are left out.");
    }

    public static FigureBlock Density(SampleComparison result, Mark[]? samples = null)
    {
        double reach = Math.Max(3, result.Density.Max(point => Math.Abs(point.X)));
        samples ??= [Samples(result.Density)];
        Mark[] marks =
        [
            .. samples,
            .. Laws(result, reach + 1, (shape, z) => shape.Pdf(z)).Select(law => law with { SetsLimits = false }),

            // The laws' body is always in view, whatever the samples look like.
            Line.Of(Shape.Gaussian.Pdf, -3, 3) with { Style = Style.Theory with { Stroke = Stroke.None } },
        ];
        Axis density = new("probability density");
        Panel[] panels =
        [
            new(Z, density, marks),
            new(Z, density with { Log = true }, marks),
            .. Residuals.Of(Z, result.Closest.Label, Residuals.Against(samples, result.Closest.Pdf)),
        ];
        return new(
            "density",
            panels,
            "A histogram of the standardised samples, and the laws at mean 0 and variance 1. The logarithmic panel "
            + $"leaves out empty bins. {Residuals.Caption}");
    }

    private static Points Samples(IEnumerable<CurvePoint> curve) =>
        new(Data.Of(curve)) { Label = "samples", Style = new(Colour.Grey) };

    private static IEnumerable<Mark> Laws(SampleComparison result, double reach, Func<Shape, double, double> curve)
    {
        bool mirrored = result.Closest == Shape.Gaussian ? result.Moments.Skewness.Value < 0 : result.Closest.Mirrored;
        return Shape.All.Where(shape => shape != Shape.Gaussian && shape.Mirrored == mirrored)
            .OrderBy(shape => shape.LawName, StringComparer.Ordinal).Append(Shape.Gaussian)
            .Select((shape, index) => Line.Of(z => curve(shape, z), -reach, reach)
                .As(shape.Label, shape == Shape.Gaussian ? Style.Limit : Style.Series(index)));
    }
}
