using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>What early times make of S across a sweep: its skew, and the exponent that its peak suggests.</summary>
internal static class EarlyTimeFigures
{
    private const int MostCurves = 8;

    private static readonly Axis Skew = new("skewness of S"),
        Exponent = new("z from the peak of S");

    public static IEnumerable<Block> Of(string name, Sweep sweep)
    {
        PointResult[] points = [.. sweep.Points.Where(point => point.Structure.Count > 1)];
        if (points.Length == 0 || sweep.Varied.Count == 0)
            yield break;
        yield return AgainstTime($"{name}-time", points, sweep.Varied);

        int[] times =
        [
            .. points
                .SelectMany(point => point.Structure)
                .CountBy(at => at.Time)
                .Where(time => time.Value > 1)
                .Select(time => time.Key)
                .Order(),
        ];
        if (times.Length > 0 && sweep.Curves() is [var only])
            yield return AgainstKey($"{name}-sweep", only.Points, sweep.Swept, Thinned(times));
    }

    public static FigureBlock AgainstTime(string name, IReadOnlyList<PointResult> points, IReadOnlyList<ModelKey> keys)
    {
        PointResult[] shown = Thinned([.. points]);
        var time = new Axis("time t") { Log = true };
        Panel PanelOf(Axis y, double limit, Func<PointResult, IEnumerable<Datum>> data) =>
            Joined(
                time,
                y,
                limit,
                [.. shown.Select(point => (ModelKey.Describe(keys, point.Model), data(point).ToArray()))]);
        return new FigureBlock(
            new Figure(
                name,
                [
                    PanelOf(Skew, 0, point => point.Structure.Select(at => at.Skewness.At(at.Time))),
                    PanelOf(Exponent, 1.5, point =>
                        point.PeakZBetweenTimes.Select(
                            (z, i) => z.At(Math.Sqrt((double)point.Structure[i].Time * point.Structure[i + 1].Time)))),
                ])
            {
                Columns = 2,
            },
            "The skew of S, and the exponent that a power law through its peak heights at two successive times gives. "
                + "Both drift for a long time and depend on the density, so a fit at early times can give almost any z."
        );
    }

    private static FigureBlock AgainstKey(string name, PointResult[] points, ModelKey key, int[] times)
    {
        var x = new Axis(key.AxisLabel) { WholeNumbers = key.Whole };
        Panel PanelOf(Axis y, double limit, Func<PointResult, int, Estimate> value) =>
            Joined(
                x,
                y,
                limit,
                [
                    .. times.Select(time =>
                        (
                            $"t = {Numerals.Count(time)}",
                            points
                                .Select(point =>
                                    value(point, point.Structure.Select(at => at.Time).ToList().IndexOf(time))
                                        .At(key.Of(point.Model)))
                                .ToArray())),
                ]);
        return new FigureBlock(
            new Figure(
                name,
                [
                    PanelOf(Skew, 0, (point, i) => i < 0 ? Estimate.Unknown : point.Structure[i].Skewness),
                    PanelOf(Exponent, 1.5, (point, i) =>
                        i < 1 || i > point.PeakZBetweenTimes.Count ? Estimate.Unknown : point.PeakZBetweenTimes[i - 1]),
                ])
            {
                Columns = 2,
            },
            "The same across the sweep. Each exponent is that between the time named and the one before it.");
    }

    private static Panel Joined(Axis x, Axis y, double limit, (string Label, Datum[] Data)[] series) =>
        new(
            x,
            y,
            [
                .. series.SelectMany(
                    (curve, index) =>
                        new Mark[]
                        {
                            new Line(curve.Data) { Label = curve.Label, Style = Style.Series(index, series.Length) },
                            new Points(curve.Data) { Label = curve.Label, Style = Style.Series(index, series.Length) },
                        }),
                new HorizontalRule(limit) { Label = "KPZ limit", Style = Style.Limit },
            ]);

    private static T[] Thinned<T>(T[] all) =>
        [.. all.Where((_, index) => index % (1 + ((all.Length - 1) / MostCurves)) == 0)];
}
