using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>Two observables from each start, against time in units of T_relax.</summary>
internal static class RelaxationFigure
{
    public static Notice Conclusion(RelaxationResult relaxation) =>
        new(relaxation.MeetingTime <= 1 ? Tone.Good : Tone.Caution, relaxation.Conclusion, relaxation.RateSentence, []);

    public static IEnumerable<Block> All(string prefix, RelaxationResult relaxation)
    {
        yield return Of($"{prefix}relaxation", relaxation);
        if (relaxation.Wave is not { ScaledRate.IsKnown: true, Correlation: var curve })
            yield break;

        Mark[] marks =
            [Data.Theory(curve).As("slope of KPZ", Style.Limit), Data.Measured(curve).As("measured", Style.Series(0))];
        yield return new FigureBlock(
            $"{prefix}longest-wave",
            [new(new Axis("t E / L^{3/2}"), Axis.Logarithmic("correlation"), marks)],
            "The size of the correlation of the density's longest wave, in the stationary state. The line has the "
            + "exact slope, and is laid through the point at 0.2. The rate is measured from there to 0.4.");
    }

    private static FigureBlock Of(string name, RelaxationResult relaxation)
    {
        IReadOnlyList<StartHistory> starts = relaxation.Histories;
        Panel PanelOf(Axis y, Func<StartHistory, IEnumerable<CurvePoint>> curve) => new(
            Axis.Logarithmic("T E / L^{3/2}"),
            y,
            [
                .. starts.SelectMany((one, index) => Data.Joined(Data.Of(curve(one)), one.Start, Style.Series(index))),
                Data.Limit(curve(starts[0]).First().Exact, "stationary"),
                Data.Guide(1, "T_{relax}"),
            ]);

        // A megajam's early flow is so far off that it would flatten the rest, so the last panels close in.
        double late = starts[0].Flow[^1].X / 24;
        Axis roughness = new("roughness W^{2} / (κ L / 12)"), flow = new("flow j");
        Panel[] panels =
        [
            PanelOf(roughness with { Log = true }, history => history.Roughness),
            PanelOf(flow, history => history.Flow),
            PanelOf(roughness, history => history.Roughness.Where(at => at.X >= late)),
            PanelOf(flow, history => history.Flow.Where(at => at.X >= late)),
        ];
        return new FigureBlock(
            name,
            panels,
            $"Runs from different starts on a ring of {Numerals.Count(relaxation.Length)} cells, "
                + $"{Numerals.Count(relaxation.Realisations)} from each. "
                + "The roughness is the variance of the height profile, the slowest observable. "
                + "The flow is the mean since the previous point. "
                + "The lower panels enlarge the late times.");
    }
}
