using Nasch.Jobs;
using Nasch.Models;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>What limits the flow of an open road that is the same all along.</summary>
public enum RoadPhase
{
    /// <summary>The entry.</summary>
    LowDensity,

    /// <summary>The exit.</summary>
    HighDensity,

    /// <summary>The road itself.</summary>
    MaximalCurrent,

    /// <summary>The entry and the exit alike, so that the end of the queue wanders over the whole road.</summary>
    Coexistence,
}

/// <summary>
/// The stationary traffic of an open road, in cells and steps. With lights, it is the mean of a cycle.
/// </summary>
public sealed record RoadResult : IStudyPart
{
    internal RoadResult(OpenRoad road, Settling settling) => (Road, Settling) = (road, settling);

    /// <summary>The cars that leave in a step.</summary>
    public Estimate Flow { get; internal init; }

    /// <summary>Cars per cell, over the whole road.</summary>
    public Estimate MeanDensity { get; internal init; }

    /// <summary>Cars per cell, in the middle fifth of the road.</summary>
    public Estimate BulkDensity { get; internal init; }

    /// <summary>
    /// Null for a road with lights, ramps, slow stretches or a schedule, and where it cannot be told.
    /// </summary>
    public RoadPhase? Phase { get; internal init; }

    internal OpenRoad Road { get; }

    internal Settling Settling { get; }

    /// <summary>What the same model does on a ring.</summary>
    internal Capacity? Capacity { get; init; }

    /// <summary>The steps that each copy was measured for, and the number of copies.</summary>
    internal (long Steps, int Copies) Measured { get; init; }

    internal RoadUnits? Units { get; init; }

    internal Estimate Inflow { get; init; }

    /// <summary>Against the cell. At the maximal current, the law stands beside it.</summary>
    internal IReadOnlyList<CurvePoint> Densities { get; init; } = [];

    /// <summary>The mean speed of the cars on each cell.</summary>
    internal IReadOnlyList<CurvePoint> Speeds { get; init; } = [];

    internal IReadOnlyList<(int Cell, DetectorReading<Estimate> Reading)> Detectors { get; init; } = [];

    /// <summary>The cars that join in a step.</summary>
    internal IReadOnlyList<(int Cell, Estimate Flow)> Ramps { get; init; } = [];

    /// <summary>Null if no car was timed all the way.</summary>
    internal TravelTimes? Travel { get; init; }

    internal IReadOnlyList<Greens> Greens { get; init; } = [];

    internal CycleProfile? Cycle { get; init; }

    /// <summary>At the maximal current.</summary>
    internal IReadOnlyList<LawCheck> Laws { get; init; } = [];

    /// <summary>The cars that enter an empty road, as a current that is set against GSE.</summary>
    internal KpzResult? FromEmpty { get; init; }

    /// <summary>At vmax = 1.</summary>
    internal OpenTasep? Exact { get; init; }

    /// <summary>The exact flow of this road's length, or NaN.</summary>
    internal double ExactFlow { get; init; } = double.NaN;

    (string Key, Estimate Value)[] IStudyPart.Columns =>
    [
        ("mean_density", MeanDensity), ("bulk_density", BulkDensity),
        ("travel_time", Travel?.Mean ?? Estimate.Unknown),
        .. from light in Road.Layout.Lights.Index()
           let greens = Greens.FirstOrDefault(one => one.Light == light.Item)
               ?? new(light.Item, CarCount.Unknown, CarCount.Unknown, Estimate.Unknown)
           from number in greens.Numbers
           select (Site.KeyOf("light", light.Index, number.Key), number.Value),
    ];

    (string Key, string Word)? IStudyPart.Label =>
        Phase is { } phase ? ("phase", Words.Name(phase)) : Road.IsUniform ? ("phase", "undecided") : null;

    internal IEnumerable<Reading> Numbers()
    {
        RoadUnits units = Units ?? new();
        yield return units.Flow("flow j", Flow);
        yield return units.Density("mean density", MeanDensity);
        yield return units.Density("bulk density", BulkDensity);
        if (Travel is not null)
        {
            yield return new("travel time", Travel.Mean, units.StepTime, "s");
            yield return new("its standard deviation", Travel.Spread, units.StepTime, "s");
        }

        if (Ramps.Count > 0)
            yield return units.Flow("flow at the entry", Inflow);
        foreach ((int cell, Estimate flow) in Ramps)
            yield return units.Flow($"ramp at {cell}: flow", flow);
        foreach (Greens greens in Greens)
        {
            foreach ((string key, string name, Estimate value) in greens.Numbers)
            {
                (double factor, string unit) = key switch
                {
                    "delay" => (units.StepTime, "s"),
                    "delay_variance" => (units.StepTime * units.StepTime, "s²"),
                    "cars_per_green" or "queue" => (1, "vehicles"),
                    _ => (1, ""),
                };
                yield return new($"light at {greens.Light.Cell}: {name}", value, factor, unit);
            }
        }

        foreach (Reading reading in Detectors.SelectMany(at => units.Detector($"detector at {at.Cell}:", at.Reading)))
            yield return reading;
    }
}
