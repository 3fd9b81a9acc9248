using System.Text.Json.Nodes;
using Nasch.Estimators.Open;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using static Nasch.Runs.Output.Summary;

namespace Nasch.Runs.Output;

/// <summary>The results of an open road, as JSON and as tables.</summary>
internal static class RoadSummary
{
    public static JsonObject Json(RoadResult road)
    {
        var json = new JsonObject
        {
            ["flow"] = Of(road.Flow),
            ["mean_density"] = Of(road.MeanDensity),
            ["bulk_density"] = Of(road.BulkDensity),
            ["phase"] = road.Phase is { } phase ? Words.Name(phase) : null,
            ["inflow"] = Of(road.Inflow),
            ["travel_time"] = Of(road.Travel?.Mean ?? Estimate.Unknown),
            ["travel_time_spread"] = Of(road.Travel?.Spread ?? Estimate.Unknown),
            ["relaxed"] = road.Settling.IsRelaxed,
            ["sizes"] = new JsonObject
            {
                ["length"] = road.Road.Length,
                ["roads"] = road.Measured.Copies,
                ["relax"] = road.Settling.Steps,
                ["steps"] = road.Measured.Steps,
                ["cycle"] = road.Road.Layout.Cycle,
            },
            ["detectors"] = List(road.Detectors, at => TrafficSummary.Json(at.Reading, Cell(at.Cell))),
            ["ramps"] = List(road.Ramps, ramp => new JsonObject { ["cell"] = ramp.Cell, ["flow"] = Of(ramp.Flow) }),
            ["lights"] = List(road.Greens, Json),
        };
        foreach ((string key, JsonObject? value) in Parts(road, road.Capacity).Where(part => part.Value is not null))
            json[key] = value;
        return json;
    }

    public static IEnumerable<Curve> Curves(RoadResult road)
    {
        yield return new(
            "profile",
            ["cell", "density", "density_error", "speed", "speed_error", "law"],
            [
                .. road.Densities.Zip(
                    road.Speeds, (at, speed) =>
                        new[] { at.X, at.Y.Value, at.Y.Error, speed.Y.Value, speed.Y.Error, at.Exact }),
            ]);
        yield return new("relaxation-from-empty", road.Settling.FromEmpty, "step", "mean_density", "error");
        yield return new("relaxation-from-full", road.Settling.FromFull, "step", "mean_density", "error");
        yield return new("travel-times", road.Travel?.Density ?? [], "steps", "probability", "error");
        foreach (Greens greens in road.Greens)
        {
            string name = Words.Of($"light{greens.Light.Cell}");
            yield return new($"{name}-cars", greens.Cars.Shares, "cars", "share", "error");
            yield return new($"{name}-queue", greens.Queue.Shares, "cars", "share", "error");
            foreach (Curve curve in Curve.Of(name, greens.AsCurrent))
                yield return curve;
        }

        foreach (Curve curve in Curve.Of("from-empty", road.FromEmpty))
            yield return curve;
        if (road.Cycle is not { } cycle)
            yield break;

        yield return new(
            "cycle",
            ["step", "cell", "density", "density_error", "flow", "flow_error"],
            [
                .. from phase in cycle.Steps.Index()
                   from place in cycle.Cells.Index()
                   let density = cycle.Density[phase.Index][place.Index]
                   let flow = cycle.Flow[phase.Index][place.Index]
                   select new[] { phase.Item, place.Item, density.Value, density.Error, flow.Value, flow.Error },
            ]);
    }

    private static JsonObject Cell(int cell) => new() { ["cell"] = cell };

    private static (string Key, JsonObject? Value)[] Parts(RoadResult road, Capacity? capacity) =>
    [
        ("units", road.Units is not { } units ? null : new()
        {
            ["vehicles_per_hour"] = Of(road.Flow * units.PerHour),
            ["vehicles_per_km"] = Of(road.MeanDensity * units.PerKilometre),
            ["travel_seconds"] = Of((road.Travel?.Mean ?? Estimate.Unknown) * units.StepTime),
            ["cell_length"] = units.CellLength,
            ["step_time"] = units.StepTime,
        }),
        ("exact", road.Exact is not { } exact ? null : new()
        {
            ["flow"] = Number(road.ExactFlow),
            ["infinite_road_flow"] = exact.Flow,
            ["infinite_road_bulk_density"] = Number(exact.BulkDensity),
            ["phase"] = Words.Name(RoadPhases.Of(exact)),
        }),
        ("ring", capacity is null ? null : new()
        {
            ["density"] = Of(capacity.Density),
            ["flow"] = Of(capacity.Hydro.Flow),
            ["kappa"] = Of(capacity.Hydro.Kappa),
            ["curvature"] = Of(capacity.Hydro.Curvature),
        }),
        ("phase_lines", capacity?.Lines is not { } lines ? null : new()
        {
            ["critical_alpha"] = Number(lines.Alpha),
            ["critical_beta"] = Number(lines.Beta),
            ["coexistence_alpha"] = List(lines.Coexistence, at => at.Alpha),
            ["coexistence_beta"] = List(lines.Coexistence, at => at.Beta),
        }),
        ("laws", road.Laws is [] ? null : Object(road.Laws, law => law.Key, law =>
            new JsonObject { ["measured"] = Of(law.Measured), ["predicted"] = Of(law.Predicted) })),
        ("from_empty", road.FromEmpty is { } kpz ? new JsonObject().AddKeys(kpz, "law", "current", "limit") : null),
    ];

    private static JsonObject Json(Greens greens)
    {
        JsonObject json = Object(greens.Numbers, number => number.Key, number => Of(number.Value));
        json.Insert(0, "cell", greens.Light.Cell);
        json["current"] = List(greens.AsCurrent?.Current ?? [], KpzSummary.Json);
        json["why_not_gue"] = greens.WhyNotGue;
        return json;
    }
}
