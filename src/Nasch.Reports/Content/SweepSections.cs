using Nasch.Reports.Content.Open;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>What a page says about several points: an overview of all, then the first few in full.</summary>
internal static class SweepSections
{
    // Figures take nearly all of a report's time and bytes.
    private const int MostDetailed = 12;
    private const int MostWarningsAtTop = 5;

    public static IEnumerable<Block> Of(Sweep sweep)
    {
        IReadOnlyList<PointResult> points = sweep.Points;
        string[] verdicts =
        [
            .. points
                .Select(point => point.Verdict?.Word())
                .OfType<string>()
                .CountBy(word => word)
                .OrderByDescending(tally => tally.Value)
                .Select(tally => Words.Of($"{tally.Key}: {tally.Value} of {points.Count} points")),
        ];
        string[] warnings = [.. Warnings(points)];
        List<Block> blocks = [];
        if (verdicts.Length > 0)
            blocks.Add(new Notice(Tone.Neutral, "Verdicts", null, verdicts));
        if (warnings.Length > 0)
        {
            string? more = warnings.Length > MostWarningsAtTop ? "More follow the table of all points." : null;
            blocks.Add(new Notice(Tone.Caution, "Warnings", more, [.. warnings.Take(MostWarningsAtTop)]));
        }

        if (points.Any(point => point.Approach is not null))
            blocks.AddRange(new Heading("The limits"), LimitFigures.Map("limit-map", sweep));
        bool isOpen = points[0].Model.IsOpen;
        blocks.AddRange(isOpen ? PhaseDiagram.Of(sweep) : [new Heading("The sweep"), SweepFigures.Of("sweep", sweep)]);
        string[][] peaks =
        [
            .. sweep
                .Curves()
                .Where(curve => sweep.Swept == ModelKey.Density && curve.Points[0].PeakDensity.IsKnown)
                .Select(curve =>
                    new[]
                    {
                        curve.Label.Length > 0 ? curve.Label : "this model",
                        Numerals.Of(curve.Points[0].PeakDensity),
                    }),
        ];
        if (peaks.Length > 0)
            blocks.Add(new Table(["curve", "ρ*, where E is largest"], peaks));
        if (EarlyTimeFigures.Of("early", sweep).ToArray() is [_, ..] early)
            blocks.AddRange([new Heading("Early times"), .. early]);

        blocks.Add(new Heading("All points"));
        // The many points of a phase diagram are told by its figures and by the table.
        int detailed = isOpen && points.Count > MostDetailed ? 0 : MostDetailed;
        if (detailed > 0 && points.Count > detailed)
        {
            blocks.Add(
                new Paragraph(
                    Words.Of(
                        $"Only the first {MostDetailed} of the {points.Count} points have their own sections and "
                            + $"figures."
                    )));
        }

        blocks.Add(AllPoints(sweep));
        if (warnings.Length > MostWarningsAtTop)
            blocks.Add(new Notice(Tone.Caution, "More warnings", null, warnings[MostWarningsAtTop..]));

        foreach (var (index, point) in points.Take(detailed).Index())
        {
            blocks.Add(new Heading(sweep.Name(index)));
            blocks.AddRange(PointSections.Of(point, level: 3, Words.Of($"point-{index + 1:D2}-")));
        }

        return blocks;
    }

    private static Table AllPoints(Sweep sweep)
    {
        bool judged = sweep.Points.Any(point => point.Verdict is not null);
        (string Key, Estimate Value)[] columns = sweep.Points.Select(point => point.Columns).MaxBy(own => own.Length)!;
        string? label = sweep.Points.Max(point => point.Label?.Key);
        string[] IfJudged(params string[] cells) => judged ? cells : [];
        string[] Row(PointResult point, int index) =>
            [
                Numerals.Count(index + 1),
                .. sweep.Varied.Select(key => key.Text(point.Model)),
                .. IfJudged(point.Verdict?.Word() ?? Numerals.Missing, Numerals.Of(point.Limits.Z)),
                .. sweep.Measured.Select(quantity => Numerals.Of(quantity.Of(point.Hydro))),
                .. columns.Select(
                    (_, at) => Numerals.Of(point.Columns is [] ? Estimate.Unknown : point.Columns[at].Value)),
            .. label is null ? [] : new[] { point.Label?.Word ?? Numerals.Missing },
            ];

        return new Table(
            [
                "point",
                .. sweep.Varied.Select(key => key.Symbol),
                .. IfJudged("verdict", "limit of z"),
                .. sweep.Measured.Select(quantity => quantity.Notation),
                .. columns.Select(column => column.Key.Replace('_', ' ')),
                .. label is null ? [] : new[] { label },
            ],
            [.. sweep.Points.Select(Row)]);
    }

    /// <summary>Each distinct warning once, the commonest first, with the points that it applies to.</summary>
    private static IEnumerable<string> Warnings(IReadOnlyList<PointResult> points) =>
        points
            .SelectMany((point, index) => point.Warnings.Distinct().Select(text => (Text: text, Number: index + 1)))
            .GroupBy(warning => warning.Text, warning => warning.Number)
            .OrderByDescending(numbers => numbers.Count())
            .Select(numbers => $"{numbers.Key} ({(numbers.Count() == 1 ? "Point" : "Points")} {Ranges(numbers)}.)");

    // Consecutive numbers keep a constant difference from their places in the list.
    private static string Ranges(IEnumerable<int> numbers) =>
        string.Join(
            ", ",
            numbers
                .Index()
                .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
                .Select(run =>
                    run.Count() == 1 ? Words.Of($"{run.First()}") : Words.Of($"{run.First()}–{run.Last()}")));
}
