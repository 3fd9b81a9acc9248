using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Reports.Content;

/// <summary>The moments, the distances and the peak of S against time, each beside what KPZ predicts.</summary>
internal static class ConvergenceFigure
{
    private const string Prediction = "KPZ limit";

    public static FigureBlock Of(string name, PointResult point)
    {
        var time = new Axis("time t") { Log = true };
        Points Current(Func<CurrentResult, Estimate> of) =>
            new([.. point.Current.Select(at => of(at).At(at.Time))]) { Label = "χ", Style = Style.Series(0) };
        Points Structure(Func<StructureResult, Estimate> of) =>
            new([.. point.Structure.Select(at => of(at).At(at.Time))]) { Label = "S(x, t)", Style = Style.Series(3) };
        Line noise = new([.. point.Structure.Select(at => new Datum(at.Time, at.NoiseDistance))])
        {
            Label = "noise in S",
            Style = Style.Guide,
        };

        Panel[] panels =
        [
            new(time, new Axis("variance"), [Current(at => at.Variance), Limit(Law.BaikRains.Variance)]),
            new(time, new Axis("skewness"),
                [Current(at => at.Skewness), Structure(at => at.Skewness), Limit(Law.BaikRains.Skewness), Limit(0)]),
            new(time, new Axis("distance from the exact law"),
                [Current(at => at.Distance), Structure(at => at.Distance), Limit(0), noise]),
            new(time, new Axis("peak of S(x, t)") { Log = true }, [Structure(at => at.Peak), PeakLaw(point)]),
        ];

        return new FigureBlock(
            new Figure(name, panels) { Columns = 2 },
            "The approach to the KPZ limits. The skewness of χ tends to that of Baik-Rains, and that of S to zero. "
            + "The dotted line is the distance that sampling noise would leave in a perfect collapse of S. "
            + "The line beside the peaks is κ\u00A0f_{KPZ}(0)\u00A0(E\u00A0t)^{−2/3}, not a fit.");
    }

    private static HorizontalRule Limit(double value) => new(value) { Label = Prediction, Style = Style.Limit };

    private static Line PeakLaw(PointResult point)
    {
        double height = point.Hydro.Kappa.Value * Law.FKpz.Pdf(0);
        double[] times = point.Structure is [var first, ..] ? [first.Time / 1.2, point.Structure[^1].Time * 1.2] : [];
        return new([.. times.Select(t => new Datum(t, height * Math.Pow(point.Hydro.E.Value * t, -2.0 / 3)))])
        {
            Label = Prediction,
            Style = Style.Limit,
        };
    }
}
