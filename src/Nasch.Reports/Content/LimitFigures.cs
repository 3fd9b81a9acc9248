using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>The extrapolations to infinite time, for one point and across a sweep.</summary>
internal static class LimitFigures
{
    // Curves of a sweep stand this share of the smallest step apart, so that their bars do not hide each other.
    private const double Stagger = 0.08;

    public static IEnumerable<Block> Of(string name, PointResult point)
    {
        (string Name, FittedCurve Curve, Estimate Found, double Exact)[] quantities =
        [
            ("z", point.Approach!.Z, point.Limits.Z, point.Laws.Z),
            ("variance of χ", point.Approach.Variance, point.Limits.Variance, point.Laws.Variance),
            ("skewness of χ", point.Approach.Skewness, point.Limits.Skewness, point.Laws.Skewness),
            ("excess kurtosis of χ", point.Approach.Kurtosis, point.Limits.Kurtosis, point.Laws.Kurtosis),
        ];
        yield return new Table(
            ["quantity", "extrapolated by a fit", point.Laws.Name],
            [.. quantities.Select(one => new[] { one.Name, Numerals.Of(one.Found), Numerals.Fixed(one.Exact, 4) })]);
        Panel[] panels = [.. quantities.Select(one => PanelOf(one.Name, one.Curve, one.Found, one.Exact))];
        yield return new FigureBlock(
            new Figure(name, panels) { Columns = 2 },
            "Infinite time is at the left. Unlike the collapses, the curves are fits: a crossover to a power of t. "
                + "The error of each limit includes the corrections that the data leave open. z and the variance are "
                + "corrected for the ring, and the variance's limit alone carries the error of Γ.");
    }

    /// <summary>
    /// The limit of z and the onset of KPZ against the swept key. The density of ρ* is not one that is swept.
    /// </summary>
    public static FigureBlock Map(string name, Sweep sweep)
    {
        IReadOnlyList<PointResult> points = sweep.Points;
        bool atPeak = points.All(point => point.PeakDensity.IsKnown);
        ModelKey[] varied = [.. sweep.Varied.Where(key => !atPeak || key != ModelKey.Density)];
        ModelKey along = varied.Except([ModelKey.Rule]).Reverse()
            .MaxBy(key => points.DistinctBy(point => key.Text(point.Model)).Count()) ?? sweep.Swept;
        IGrouping<string, PointResult>[] curves =
            [.. points.GroupBy(point => ModelKey.Describe(varied.Except([along]), point.Model))];
        double[] values = [.. points.Select(point => along.Of(point.Model)).Distinct().Order()];
        double step = Stagger * values.Zip(values.Skip(1), (a, b) => b - a).DefaultIfEmpty().Min();

        IEnumerable<Mark> Marks(Func<PointResult, Estimate> of, bool joined) => curves.SelectMany((curve, index) =>
        {
            double offset = step * (index - ((curves.Length - 1) / 2.0));
            Datum[] data = [.. curve.Select(point => of(point).At(along.Of(point.Model) + offset)).OrderBy(at => at.X)];
            Mark[] marks = joined ? [new Line(data), new Points(data)] : [new Points(data)];
            string? label = curve.Key.Length > 0 ? curve.Key : null;
            return marks.Select(mark => mark with { Label = label, Style = Style.Series(index, curves.Length) });
        });

        var x = new Axis(along.AxisLabel) { WholeNumbers = along.Whole };
        Mark[] classes =
        [
            new HorizontalRule(1.5) { Label = "KPZ", Style = Style.Limit },
            new HorizontalRule(5.0 / 3) { Label = "z = 5/3", Style = Style.Guide },
        ];
        Panel[] panels =
        [
            new(x, new Axis("limit of z"), [.. Marks(point => point.Limits.Z, joined: false), .. classes]),
            new(x, new Axis("time at which KPZ sets in") { Log = true }, [.. Marks(Onset, joined: true)]),
        ];
        return new FigureBlock(
            new Figure(name, panels) { Columns = 2 },
            "z extrapolated to infinite time, with one standard error. KPZ has set in once z stays within 0.05 of 3/2, "
                + "the variance of χ within 10\u00A0% of its limit, and the skewness within 0.1. A point that did not "
                + "get there has no time.");
    }

    private static Estimate Onset(PointResult point) => new(point.Onset ?? double.NaN, 0);

    private static Panel PanelOf(string name, FittedCurve curve, Estimate found, double exact)
    {
        static double X(double time) => 1 / Math.Cbrt(time);
        var fit = Line.Of(x => curve.At(1 / (x * x * x)), 0, X(curve.Points[0].X));
        return new(
            new Axis("t^{−1/3}"),
            new Axis(name),
            [
                new HorizontalRule(exact) { Label = "exact limit", Style = Style.Limit },
                fit with { Label = "fit", Style = Style.Series(0) },
                new Points([.. curve.Points.Select(at => at.Y.At(X(at.X)))])
                {
                    Label = "measured",
                    Style = Style.Series(0),
                },
                new Points([found.At(0)]) { Label = "extrapolated", Style = Style.Series(3) },
            ]);
    }
}
