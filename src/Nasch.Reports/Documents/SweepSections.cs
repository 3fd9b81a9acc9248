using Nasch.Reports.Content;
using Nasch.Reports.Content.Open;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Documents;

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
            .. points.Select(VerdictOf).OfType<string>().CountBy(word => word)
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

        blocks.AddRange([.. Overview(sweep), new Heading("All points")]);
        bool isOpen = points[0].Model.IsOpen || points.Any(point => point.Road is not null);
        // The many points of a phase diagram are told by its figures and by the table.
        int detailed = isOpen && points.Count > MostDetailed ? 0 : MostDetailed;
        if (detailed > 0 && points.Count > detailed)
        {
            blocks.Add(new Paragraph(
                $"Only the first {MostDetailed} of the {points.Count} points have their own sections and figures."));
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

    /// <summary>The figures that show all points.</summary>
    public static IEnumerable<Block> Overview(Sweep sweep)
    {
        List<Block> blocks = [];
        if (sweep.Points.Any(point => point.Kpz.Approach is not null))
            blocks.AddRange(new Heading("The limits"), LimitFigures.Map("limit-map", sweep));
        blocks.AddRange([.. PhaseDiagram.Of(sweep), new Heading("The sweep"), .. SweepFigures.Of("sweep", sweep)]);
        blocks.AddRange(Tops(sweep));
        if (EarlyTimeFigures.Of("early", sweep).ToArray() is [_, ..] early)
            blocks.AddRange([new Heading("Early times"), .. early]);
        return blocks;
    }

    private static IEnumerable<Block> Tops(Sweep sweep)
    {
        if (sweep.Tops is not [_, ..] tops)
            yield break;
        string[] header = ["curve", "capacity", "at the density", "ρ*, where E is largest", "E there"];
        IEnumerable<string[]> rows =
            from curve in tops
            let numbers = new[] { curve.Top?.Flow, curve.Top?.Density, curve.PeakDensity, curve.PeakE }
            select numbers.Select(one => Numerals.Of(one ?? Estimate.Unknown)).Prepend(curve.Label ?? "this model")
                .ToArray();
        yield return new Table(tops.Any(curve => curve.PeakDensity.IsKnown) ? header : header[..3], [.. rows]);
        if (tops.Any(curve => curve.Top is { IsSearched: false }))
            yield return new Paragraph("A capacity that is read off these points has errors that span their spacing.");
    }

    private static string? VerdictOf(PointResult point) => point.Verdict is { } verdict ? Words.Name(verdict) : null;

    private static Table AllPoints(Sweep sweep)
    {
        List<(string Header, Func<PointResult, string?> Cell)> columns = [];
        void Add(string header, Func<PointResult, Estimate> of) =>
            columns.Add((header, point => Numerals.Of(of(point))));

        foreach (PointKey key in sweep.Varied)
            columns.Add((key.Symbol, point => key.Text(point)));
        if (sweep.Points.Any(point => point.Part is KpzResult))
        {
            columns.Add(("verdict", VerdictOf));
            Add("limit of z", point => point.Limits.Z);
        }

        foreach (Quantity quantity in sweep.Measured)
            Add(quantity.Notation, point => quantity.Of(point.Hydro));
        foreach ((int at, (string key, _)) in sweep.Points.MaxBy(point => point.Columns.Length)!.Columns.Index())
            Add(key.Replace('_', ' '), point => point.Columns is [] ? Estimate.Unknown : point.Columns[at].Value);
        if (sweep.Points.Max(point => point.Part?.Label?.Key) is { } label)
            columns.Add((label, point => point.Part?.Label?.Word));

        string[] Row(PointResult point, int index) =>
            [Numerals.Count(index + 1), .. columns.Select(column => column.Cell(point) ?? Numerals.Missing)];
        return new Table(["point", .. columns.Select(column => column.Header)], [.. sweep.Points.Select(Row)]);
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
