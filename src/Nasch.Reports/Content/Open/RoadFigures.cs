using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Content.Open;

/// <summary>The figures of one open road.</summary>
internal static class RoadFigures
{
    // More points than this would not show, and only swell the files.
    private const int MostPoints = 1500, MostLights = 6, Levels = 21;

    private static readonly Axis Cell = new("cell x") { WholeNumbers = true };

    public static FigureBlock Profile(string name, RoadResult road)
    {
        Panel PanelOf(string label, IReadOnlyList<CurvePoint> curve, params Mark[] more) => new(
            Cell, new Axis(label) { Min = road.Laws is [] ? 0 : null },
            [.. Curve(curve, Style.Series(0)), .. more, .. RoadMarks.Of(road.Road.Layout)]);

        // The law diverges at both ends.
        Line kpz = Data.Theory(Thinned(road.Densities)) with { SetsLimits = false };
        Mark[] law = road.Laws is [] ? [] : [kpz.As("KPZ", Style.Limit)];
        (string speed, string unit) =
            road.Road.Model.IsContinuous is true ? ("last move", "cells") : ("speed", "cells a step");
        return new(
            name,
            [PanelOf("density ρ", road.Densities, law), PanelOf($"{speed} ({unit})", road.Speeds)],
            $"The density, and the mean {speed} of the cars on each cell. The errors are often within the lines.");
    }

    public static FigureBlock Cycle(string name, RoadResult road)
    {
        CycleProfile cycle = road.Cycle!;
        int length = road.Road.Length, steps = road.Road.Layout.Cycle;
        Axis step = new("step of the cycle") { Min = 0, Max = steps, WholeNumbers = true };
        var key = ColourKey.Ramp("density", Levels) with { Unit = 1.0 / (Levels - 1) };
        var map = new CellImage(
            cycle.Cells.Length,
            cycle.Steps.Length,
            (place, phase) => (int)Math.Round(cycle.Density[phase][place].Value * (Levels - 1)),
            key)
        {
            Area = (0, length, steps),
        };
        Panel[] panels =
        [
            new(
                Cell with { Min = 0, Max = length },
                step with { Reversed = true },
                [map, .. RoadMarks.InTime(road.Road.Layout, steps)]),
            new(Cell, new Axis("density ρ") { Min = 0 }, [.. Snapshots(cycle)]),
            new(step, new Axis("mean density"), Curve(cycle.MeanDensity, Style.Theory)),
            new(step, new Axis("mean flow"), Curve(cycle.MeanFlow, Style.Theory)),
        ];
        return new(
            name,
            panels,
            "The mean traffic through one cycle of the lights and schedules: the density by place and step, four of "
            + "those profiles, and the means over the whole road.");
    }

    public static IEnumerable<Block> Distributions(string name, RoadResult road)
    {
        Greens[] lights = [.. road.Greens.Take(MostLights)];
        List<Panel> panels = [];
        if (road.Travel is { } travel)
        {
            Mark[] times =
                travel.Density is [_] ? [Data.Measured(travel.Density)] : Curve(travel.Density, Style.Series(0));
            panels.Add(new(new Axis("travel time (steps)"), new Axis("probability") { Min = 0 }, times));
        }

        void Add(string label, Func<Greens, CarCount> count)
        {
            IEnumerable<Mark> marks = lights.Select((light, index) => Data.Measured(count(light).Shares)
                .As($"light at {Numerals.Count(light.Light.Cell)}", Style.Series(index + 1)));
            if (lights.Any(light => count(light).Shares is not []))
                panels.Add(new(new Axis(label) { WholeNumbers = true }, new Axis("share") { Min = 0 }, [.. marks]));
        }

        Add("cars in one green", light => light.Cars);
        Add("queue as a green begins", light => light.Queue);
        if (panels.Count > 0)
        {
            yield return new FigureBlock(
                name,
                panels,
                "Travel times are those of the cars that drive the whole road.");
        }
    }

    public static FigureBlock Settling(string name, RoadResult road)
    {
        (string free, string jammed) = road.Road.IsClosed ? ("equally spaced", "jammed") : ("empty", "full");
        Mark[] marks =
        [
            .. Curve(road.Settling.FromEmpty, Style.Series(0), $"begun {free}"),
            .. Curve(road.Settling.FromFull, Style.Series(1), $"begun {jammed}"),
            .. road.Settling.MetAt is { } met ? new[] { Data.Guide(met, "they agree") } : [],
        ];
        return new(
            name,
            [new(Axis.Logarithmic("step"), new Axis(road.Road.IsClosed ? "flow" : "mean density"), marks)],
            $"Half of the roads begin {free} and half {jammed}. Measuring begins no sooner than at twice the step "
                + "from which they agree.");
    }

    private static IEnumerable<Mark> Snapshots(CycleProfile cycle) =>
        from phase in Enumerable.Range(0, 4).Select(quarter => quarter * cycle.Steps.Length / 4).Distinct().Index()
        let profile = cycle.Cells.Zip(cycle.Density[phase.Item], (x, density) => new CurvePoint(x, density, double.NaN))
        let label = $"step {Numerals.Count((long)cycle.Steps[phase.Item])}"
        from mark in Curve([.. profile], Style.Series(phase.Index), label)
        select mark;

    private static Mark[] Curve(IReadOnlyList<CurvePoint> curve, Style style, string? label = null) =>
        Data.Banded(Data.Of(Thinned(curve)), label, style);

    private static IEnumerable<CurvePoint> Thinned(IReadOnlyList<CurvePoint> curve) =>
        curve.Where((_, index) => index % (1 + (curve.Count / MostPoints)) == 0);
}
