using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>What early times make of S across a sweep: its skew, and the exponent that its peak suggests.</summary>
internal static class EarlyTimeFigures
{
    private const int MostCurves = 8;

    public static IEnumerable<Block> Of(string name, Sweep sweep)
    {
        PointResult[] points = [.. sweep.Points.Where(point => point.Structure.Count > 1)];
        if (points.Length == 0 || sweep.Varied.Count == 0)
            yield break;
        yield return AgainstTime($"{name}-time", points, sweep.Varied);

        int[] times =
        [
            .. points.SelectMany(point => point.Structure).CountBy(at => at.Time)
                .Where(time => time.Value > 1).Select(time => time.Key).Order(),
        ];
        if (times.Length > 0 && sweep.Curves() is [var only])
            yield return AgainstKey($"{name}-sweep", only.Points, sweep.Swept, Thinned(times));
    }

    public static FigureBlock AgainstTime(string name, IReadOnlyList<PointResult> points, IReadOnlyList<PointKey> keys)
    {
        static Curves Of(string label, KpzResult kpz) => new(
            label,
            [.. kpz.Structure.Select(at => at.Skewness.At(at.Time))],
            [
                .. kpz.PeakZ.Between.Select(
                    (z, i) => z.At(Math.Sqrt((double)kpz.Structure[i].Time * kpz.Structure[i + 1].Time))),
            ]);
        Curves[] curves = [.. Thinned([.. points]).Select(at => Of(PointKey.Describe(keys, at), at.Kpz))];
        return new(
            name,
            Panels(Axis.Logarithmic("time t"), curves),
            "The skew of S, and the exponent that a power law through its peak heights at two successive times gives. "
            + "Both drift for a long time and depend on the density, so a fit at early times can give almost any z.");
    }

    private static FigureBlock AgainstKey(string name, PointResult[] points, PointKey key, int[] times)
    {
        Datum[] Along(int time, Func<KpzResult, int, Estimate> value) =>
        [
            .. from point in points
               let index = point.Structure.Select(at => at.Time).ToList().IndexOf(time)
               select (index < 0 ? Estimate.Unknown : value(point.Kpz, index)).At(key.Of(point)),
        ];
        Curves At(int time) => new(
            CollapseFigures.Label(time),
            Along(time, (kpz, i) => kpz.Structure[i].Skewness),
            Along(time, (kpz, i) =>
                i > 0 && i <= kpz.PeakZ.Between.Count ? kpz.PeakZ.Between[i - 1] : Estimate.Unknown));
        return new(
            name,
            Panels(key.Axis, [.. times.Select(At)]),
            "The same across the sweep. Each exponent is that between the time named and the one before it.");
    }

    private static Panel[] Panels(Axis x, Curves[] all)
    {
        Mark[] Marks(Func<Curves, Datum[]> data, double limit) =>
        [
            .. all.SelectMany((one, index) => Data.Joined(data(one), one.Label, Style.Series(index, all.Length))),
            Data.Limit(limit, "KPZ limit"),
        ];
        return
        [
            new(x, new("skewness of S"), Marks(one => one.Skew, 0)),
            new(x, new("z from the peak of S"), Marks(one => one.Exponent, 1.5)),
        ];
    }

    private static T[] Thinned<T>(T[] all) =>
        [.. all.Where((_, index) => index % (1 + ((all.Length - 1) / MostCurves)) == 0)];

    private sealed record Curves(string Label, Datum[] Skew, Datum[] Exponent);
}
