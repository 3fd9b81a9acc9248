using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>Two observables from each start, against time in units of T_relax.</summary>
internal static class RelaxationFigure
{
    public static IEnumerable<Block> All(string prefix, RelaxationResult relaxation)
    {
        yield return Of($"{prefix}relaxation", relaxation);
        if (relaxation.Wave is not { ScaledRate.IsKnown: true, Correlation: var curve })
            yield break;

        Mark[] marks =
        [
            new Line([.. curve.Select(at => new Datum(at.X, at.Exact))])
            {
                Label = "slope of KPZ",
                Style = Style.Limit,
            },
            new Points(Data.Of(curve)) { Label = "measured", Style = Style.Series(0) },
        ];
        yield return new FigureBlock(
            new Figure($"{prefix}longest-wave", [new(
                new Axis("t E / L^{3/2}"), new Axis("correlation") { Log = true }, marks)]),
            "The size of the correlation of the density's longest wave, in the stationary state. The line has the "
            + "exact slope, and is laid through the point at 0.2. The rate is measured from there to 0.4.");
    }

    public static FigureBlock Of(string name, RelaxationResult relaxation)
    {
        var time = new Axis("T E / L^{3/2}") { Log = true };
        Panel PanelOf(Axis y, Func<StartHistory, IEnumerable<CurvePoint>> curve, bool withLimit) =>
            new(
                time,
                y,
                [
                    .. relaxation.Histories.SelectMany(
                        (history, index) =>
                            new Mark[]
                            {
                                new Line(Data.Of(curve(history)))
                                {
                                    Label = history.Start,
                                    Style = Style.Series(index),
                                },
                                new Points(Data.Of(curve(history)))
                                {
                                    Label = history.Start,
                                    Style = Style.Series(index),
                                },
                            }),
                    .. withLimit
                        ?
                        [
                            new HorizontalRule(curve(relaxation.Histories[0]).First().Exact)
                            {
                                Label = "stationary",
                                Style = Style.Limit,
                            },
                        ]
                        : Array.Empty<Mark>(),
                    new VerticalRule(1) { Label = "T_{relax}", Style = Style.Guide },
                ]);

        // A megajam's early flow is so far off that it would flatten the rest, so the last panel closes in.
        double last = relaxation.Histories[0].Flow[^1].X;
        return new FigureBlock(
            new Figure(
                name,
                [
                    PanelOf(
                        new Axis("roughness W^{2} / (κ L / 12)") { Log = true },
                        history => history.Roughness,
                        true),
                    PanelOf(new Axis("flow j"), history => history.Flow, true),
                    PanelOf(
                        new Axis("roughness W^{2} / (κ L / 12)"),
                        history => history.Roughness.Where(at => at.X >= last / 24),
                        true),
                    PanelOf(new Axis("flow j"), history => history.Flow.Where(at => at.X >= last / 24), true),
                ])
            {
                Columns = 2,
            },
            $"Runs from different starts on a ring of {Numerals.Count(relaxation.Length)} cells, "
                + $"{Numerals.Count(relaxation.Realisations)} from each. "
                + "The roughness is the variance of the height profile, the slowest observable. "
                + "The flow is the mean since the previous point. "
                + "The lower panels enlarge the late times.");
    }
}
