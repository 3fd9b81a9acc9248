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

    public static IEnumerable<Section> Of(RoadResult road, string prefix)
    {
        Block[] traffic =
        [
            new Notice(Tone.Neutral, "The road", null, [.. RoadSentences.Of(road)]),
            TrafficFigures.Numbers("", road.Numbers(), road.Units),
            RoadFigures.Profile($"{prefix}profile", road),
        ];
        yield return new("Traffic", traffic);
        if (road.Laws is not [])
            yield return new("The maximal current", Laws(road, road.Capacity!));
        if (road.Cycle is not null)
            yield return new("Through the cycle", [RoadFigures.Cycle($"{prefix}cycle", road)]);
        yield return new("Travel times, greens and queues", RoadFigures.Distributions($"{prefix}distributions", road));
        foreach ((int index, (string title, KpzResult kpz)) in RoadSentences.Currents(road).Take(MostCurrents).Index())
        {
            string name = prefix + (kpz == road.FromEmpty ? "from-empty" : $"green-{index + 1}");
            IEnumerable<Block> limits = LimitFigures.Of($"{name}-limits", kpz);
            yield return new(title, [PointTables.ByTime(kpz), CollapseFigures.Current(name, kpz), .. limits]);
        }

        if (road.Settling.FromEmpty is not [])
            yield return new("Relaxation", [RoadFigures.Settling($"{prefix}relaxation", road)]);
    }

    private static IEnumerable<Block> Laws(RoadResult road, Capacity capacity)
    {
        yield return new Paragraph(
            $"Nothing is fitted: the laws take κ\u00A0=\u00A0{Numerals.Of(capacity.Hydro.Kappa)} and "
            + $"j″\u00A0=\u00A0{Numerals.Of(capacity.Hydro.Curvature)} from a ring at its largest flow. They hold for "
            + "long roads, well inside the phase. The current is that of the cars that enter, and its variance needs a "
            + "run of several T_{relax}.");
        yield return new Table(
            ["quantity", "measured", "KPZ"],
            [.. road.Laws.Select(law => new[] { law.Name, Numerals.Of(law.Measured), Numerals.Of(law.Predicted) })]);
    }
}
