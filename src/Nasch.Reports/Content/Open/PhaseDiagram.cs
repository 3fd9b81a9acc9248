using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Content.Open;

/// <summary>A sweep of open roads: their phases in the plane of α and β.</summary>
internal static class PhaseDiagram
{
    private const int MostDiagrams = 6;

    // In the order of the phases, and light enough to carry lines.
    private static readonly Colour[] Fills = [new(0xA9D6F0), new(0xF5CF85), new(0x9AD8C2), new(0xD99BC0)];

    public static IEnumerable<Block> Of(Sweep sweep)
    {
        PointKey[] others = [.. sweep.Varied.Except([PointKey.Alpha, PointKey.Beta])];
        IGrouping<string, PointResult>[] families =
        [
            .. sweep.Points.Where(point => point.Road?.Capacity?.Lines is not null)
                .GroupBy(point => PointKey.Describe(others, point)).Take(MostDiagrams),
        ];
        if (families.Length > 0)
        {
            yield return new Heading("Phase diagram");
            Panel[] planes = [.. families.Select(family => Plane([.. family]) with { Title = family.Key })];
            yield return new FigureBlock(
                new Figure("phase-diagram", planes) { PanelInches = families.Length == 1 ? 4.4 : 3.4 },
                "Each box is the phase of one road; a white one is undecided. The lines are for an infinite road. "
                + "They come from the ring's j(ρ) and from what each boundary lets through by itself.");
        }
    }

    private static Panel Plane(PointResult[] points)
    {
        // A box reaches halfway to its neighbours.
        Func<double, (double From, double To)> Spans(PointKey key)
        {
            double[] values = [.. points.Select(point => key.Of(point)).Distinct().Order()];
            double Half(int gap) => values.Length == 1 ? 0.05
                : Math.Clamp(gap, 0, values.Length - 2) is var at ? (values[at + 1] - values[at]) / 2 : 0;
            return value => Array.IndexOf(values, value) is var at ? (value - Half(at - 1), value + Half(at)) : default;
        }

        var (across, up) = (Spans(PointKey.Alpha), Spans(PointKey.Beta));
        IEnumerable<Mark> boxes =
            from point in points
            where point.Road!.Phase is not null
            let phase = point.Road!.Phase.GetValueOrDefault()
            let x = across(point.Model.Alpha!.Value)
            let y = up(point.Model.Beta!.Value)
            orderby phase
            select Polygon.Box(x.From, y.From, x.To - x.From, y.To - y.From) with
            {
                Fill = Fills[(int)phase],
                Style = new(Fills[(int)phase]),
                Label = Words.Name(phase),
            };
        Axis AxisOf(PointKey key, Func<double, (double From, double To)> spans) => new(key.AxisLabel)
        {
            Min = Math.Max(spans(points.Min(point => key.Of(point))).From, 0),
            Max = Math.Min(spans(points.Max(point => key.Of(point))).To, 1),
        };

        List<Mark> marks = [.. boxes, .. Borders(points[0].Road!.Capacity!.Lines!, "predicted", Style.Theory)];
        if (points[0].Road is { Exact: { } exact, Road.FeederCells: var fed })
        {
            double alpha = exact.Critical / (fed > 0 ? 1 - exact.P : 1);
            PhaseLines lines = new(alpha, exact.Critical, [(0, 0), (alpha, exact.Critical)]);
            marks.AddRange(Borders(lines, "exact", Style.Series(3) with { Stroke = Stroke.Dashed }));
        }

        return new(AxisOf(PointKey.Alpha, across), AxisOf(PointKey.Beta, up), marks) { Aspect = 1 };
    }

    private static IEnumerable<Mark> Borders(PhaseLines lines, string label, Style style) =>
        from corners in new Datum[][]
        {
            [.. lines.Coexistence.Select(at => new Datum(at.Alpha, at.Beta))],
            [new(lines.Alpha, 1), new(lines.Alpha, lines.Beta), new(1, lines.Beta)],
        }
        select new Line(corners) { Label = label, Style = style };
}
