using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Content.Open;

/// <summary>What a page says about one open road.</summary>
internal static class RoadSections
{
    // Each further light would add figures that differ little.
    private const int MostCurrents = 3;

    public static IEnumerable<(string Title, IEnumerable<Block> Blocks)> Of(
        PointResult point, RoadResult road, string prefix)
    {
        yield return ("Traffic", [.. Numbers(road, point.Capacity), RoadFigures.Profile($"{prefix}profile", road)]);
        yield return ("The maximal current", road.Laws is [] ? [] : Laws(road, point.Capacity!));
        yield return ("Through the cycle", road.Cycle is null ? [] : [RoadFigures.Cycle($"{prefix}cycle", road)]);
        yield return ("Travel times and greens", RoadFigures.Distributions($"{prefix}distributions", road));
        foreach ((int index, (string title, PointResult current))
            in RoadSentences.Currents(road).Take(MostCurrents).Index())
        {
            string name = prefix + (current == road.FromEmpty ? "from-empty" : Words.Of($"green-{index + 1}"));
            yield return (
                title,
                [
                    PointTables.ByTime(current),
                    CollapseFigures.Current(name, current),
                    .. current.Approach is null ? [] : LimitFigures.Of($"{name}-limits", current),
                ]);
        }

        yield return (
            "Relaxation", road.Settling.FromEmpty is [] ? [] : [RoadFigures.Settling($"{prefix}relaxation", road)]);
    }

    private static IEnumerable<Block> Numbers(RoadResult road, Capacity? capacity)
    {
        yield return new Notice(Tone.Neutral, "The road", null, [.. RoadSentences.Of(road, capacity)]);
        yield return TrafficFigures.Numbers("", road.Numbers(), road.Units);
    }

    private static IEnumerable<Block> Laws(RoadResult road, Capacity capacity)
    {
        yield return new Paragraph(
            $"Nothing is fitted: the laws take κ\u00A0=\u00A0{Numerals.Of(capacity.Hydro.Kappa)} and "
            + $"j″\u00A0=\u00A0{Numerals.Of(capacity.Hydro.Curvature)} from a ring at its largest flow. They hold for "
            + "long roads, well inside the phase. The current is that of the cars that enter, and its variance needs a "
            + "run of "
            + "several T_{relax}.");
        yield return new Table(
            ["quantity", "measured", "KPZ"],
            [.. road.Laws.Select(law => new[] { law.Name, Numerals.Of(law.Measured), Numerals.Of(law.Predicted) })]);
    }
}
