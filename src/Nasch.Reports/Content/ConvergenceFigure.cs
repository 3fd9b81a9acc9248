using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>The moments, the distances and the peak of S against time, each beside what KPZ predicts.</summary>
internal static class ConvergenceFigure
{
    private const string Prediction = "limit";

    public static FigureBlock Of(string name, KpzResult kpz)
    {
        static Mark Limit(double value) => Data.Limit(value, Prediction);
        static Panel PanelOf(Axis y, params Mark[] marks) =>
            new(Axis.Logarithmic("time t"), y, [.. marks.Where(mark => mark is not (Points([]) or Line([])))]);
        Mark Current(Func<CurrentResult, Estimate> of) =>
            new Points([.. kpz.Current.Select(at => of(at).At(at.Time))]).As("χ", Style.Series(0));
        Mark Structure(Func<StructureResult, Estimate> of) =>
            new Points([.. kpz.Structure.Select(at => of(at).At(at.Time))]).As("S(x, t)", Style.Series(3));

        bool stationary = kpz.Laws.Structure is not null;
        Line noise = new([.. kpz.Structure.Select(at => new Datum(at.Time, at.NoiseDistance))]);
        Mark[] skews = [Current(at => at.Skewness), Structure(at => at.Skewness), Limit(kpz.Laws.Skewness)];
        Mark[] distances = [Current(at => at.Distance), Structure(at => at.Distance), Limit(0)];
        Panel[] panels =
        [
            PanelOf(new("variance"), Current(at => at.Variance), Limit(kpz.Laws.Variance)),
            PanelOf(new("skewness"), stationary ? [.. skews, Limit(0)] : skews),
            PanelOf(new("distance from the exact law"), [.. distances, noise.As("noise in S", Style.Guide)]),
            stationary
                ? PanelOf(Axis.Logarithmic("peak of S(x, t)"), Structure(at => at.Peak), PeakLaw(kpz))
                : PanelOf(new("shift of the mean"), Current(at => at.MeanShift), Limit(0)),
        ];
        string others = stationary
            ? "the skewness of S to zero. The dotted line is the distance that sampling noise would leave in a "
                + "perfect collapse of S. The line beside the peaks is the height of the scaling form."
            : "the shift of its mean fades as t^{−1/3}.";
        return new(
            name,
            panels,
            $"The approach to the limits. The moments of χ tend to those of the {kpz.Laws.Name} law, and {others}");
    }

    private static Mark PeakLaw(KpzResult kpz)
    {
        double height = kpz.Hydro.Kappa.Value * kpz.Laws.Structure!.Pdf(0);
        double[] times = kpz.Structure is [var first, ..] ? [first.Time / 1.2, kpz.Structure[^1].Time * 1.2] : [];
        Line peaks = new([.. times.Select(t => new Datum(t, height / kpz.Hydro.Scaling.Width(t)))]);
        return peaks.As(Prediction, Style.Limit);
    }
}
