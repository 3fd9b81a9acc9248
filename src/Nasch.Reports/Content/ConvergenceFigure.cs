using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>The moments, the distances and the peak of S against time, each beside what KPZ predicts.</summary>
internal static class ConvergenceFigure
{
    private const string Prediction = "limit";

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

        bool stationary = point.Laws.Structure is not null;
        Panel[] panels =
        [
            new(time, new Axis("variance"), [Current(at => at.Variance), Rule(point.Laws.Variance)]),
            new(
                time,
                new Axis("skewness"),
                [
                    Current(at => at.Skewness),
                    Structure(at => at.Skewness),
                    Rule(point.Laws.Skewness),
                    .. stationary ? [Rule(0)] : Array.Empty<Mark>(),
                ]),
            new(
                time,
                new Axis("distance from the exact law"),
                [Current(at => at.Distance), Structure(at => at.Distance), Rule(0), noise]),
            stationary
                ? new(time, new Axis("peak of S(x, t)") { Log = true }, [Structure(at => at.Peak), PeakLaw(point)])
                : new(time, new Axis("shift of the mean"), [Current(at => at.MeanShift), Rule(0)]),
        ];

        return new FigureBlock(
            new Figure(name, [.. panels.Select(panel => panel with { Marks = [.. panel.Marks.Where(HasData)] })])
            {
                Columns = 2,
            },
            $"The approach to the limits. The moments of χ tend to those of the {point.Laws.Name} law"
                + (
                    stationary
                        ? ", and the skewness of S to zero. "
                            + "The dotted line is the distance that sampling noise would leave in a "
                            + "perfect collapse of S. The line beside the peaks is the height of the scaling form."
                        : ", and the shift of its mean fades as t^{−1/3}."));
    }

    private static bool HasData(Mark mark) => mark is not (Points { Data.Count: 0 } or Line { Data.Count: 0 });

    private static HorizontalRule Rule(double value) => new(value) { Label = Prediction, Style = Style.Limit };

    private static Line PeakLaw(PointResult point)
    {
        double height = point.Hydro.Kappa.Value * point.Laws.Structure!.Pdf(0);
        double[] times = point.Structure is [var first, ..] ? [first.Time / 1.2, point.Structure[^1].Time * 1.2] : [];
        return new([.. times.Select(t => new Datum(t, height / point.Hydro.Scaling.Width(t)))])
        {
            Label = Prediction,
            Style = Style.Limit,
        };
    }
}
