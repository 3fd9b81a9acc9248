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

    /// <summary>Nothing where the times were too few to extrapolate.</summary>
    public static IEnumerable<Block> Of(string name, KpzResult kpz)
    {
        if (kpz.Approach is not { } curves)
            yield break;
        (string Name, FittedCurve Curve, Estimate Found, double Exact)[] quantities =
        [
            ("z", curves.Z, kpz.Limits.Z, kpz.Laws.Z),
            ("variance of χ", curves.Variance, kpz.Limits.Variance, kpz.Laws.Variance),
            ("skewness of χ", curves.Skewness, kpz.Limits.Skewness, kpz.Laws.Skewness),
            ("excess kurtosis of χ", curves.Kurtosis, kpz.Limits.Kurtosis, kpz.Laws.Kurtosis),
        ];
        yield return new Table(
            ["quantity", "extrapolated by a fit", kpz.Laws.Name],
            [.. quantities.Select(one => new[] { one.Name, Numerals.Of(one.Found), Numerals.Fixed(one.Exact, 4) })]);
        Panel[] panels = [.. quantities.Select(one => PanelOf(one.Name, one.Curve, one.Found, one.Exact))];
        yield return new FigureBlock(
            name,
            panels,
            "Infinite time is at the left. Unlike the collapses, the curves are fits: a crossover to a power of t. "
                + "The error of each limit includes the corrections that the data leave open. z and the variance are "
                + "corrected for the ring, and the variance's limit alone carries the error of Γ.");
    }

    /// <summary>The limit of z and the onset of KPZ against the swept key.</summary>
    public static FigureBlock Map(string name, Sweep sweep)
    {
        IReadOnlyList<PointResult> points = sweep.Points;
        PointKey along = sweep.Swept;
        (string? Label, PointResult[] Points)[] curves = sweep.Curves();
        double[] values = [.. points.Select(point => along.Of(point)).Distinct().Order()];
        double step = Stagger * values.Zip(values.Skip(1), (a, b) => b - a).DefaultIfEmpty().Min();

        IEnumerable<Mark> Marks(Func<PointResult, Estimate> of, bool joined) => curves.SelectMany((curve, index) =>
        {
            double offset = step * (index - ((curves.Length - 1) / 2.0));
            Datum[] data = [.. curve.Points.Select(point => of(point).At(along.Of(point) + offset))];
            Style style = Style.Series(index, curves.Length);
            return joined ? Data.Joined(data, curve.Label, style) : [new Points(data).As(curve.Label, style)];
        });

        Mark[] classes = [Data.Limit(1.5, "KPZ"), new HorizontalRule(5.0 / 3).As("z = 5/3", Style.Guide)];
        Panel[] panels =
        [
            new(along.Axis, new Axis("limit of z"), [.. Marks(point => point.Limits.Z, joined: false), .. classes]),
            new(along.Axis, Axis.Logarithmic("time at which KPZ sets in"), [.. Marks(Onset, joined: true)]),
        ];
        return new FigureBlock(
            name,
            panels,
            "z extrapolated to infinite time. KPZ has set in once z stays within 0.05 of 3/2, "
                + "the variance of χ within 10\u00A0% of its limit, and the skewness within 0.1. A point that did not "
                + "get there has no time.");
    }

    private static Estimate Onset(PointResult point) => new(point.Kpz.Onset ?? double.NaN, 0);

    private static Panel PanelOf(string name, FittedCurve curve, Estimate found, double exact)
    {
        static double X(double time) => 1 / Math.Cbrt(time);
        Mark[] marks =
        [
            Data.Limit(exact, "exact limit"),
            Line.Of(x => curve.At(1 / (x * x * x)), 0, X(curve.Points[0].X)).As("fit", Style.Series(0)),
            new Points([.. curve.Points.Select(at => at.Y.At(X(at.X)))]).As("measured", Style.Series(0)),
            new Points([found.At(0)]).As("extrapolated", Style.Series(3)),
        ];
        return new(new Axis("t^{−1/3}"), new Axis(name), marks);
    }
}
