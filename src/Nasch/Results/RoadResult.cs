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
public sealed record RoadResult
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
    internal PointResult? FromEmpty { get; init; }

    /// <summary>At vmax = 1.</summary>
    internal OpenTasep? Exact { get; init; }

    /// <summary>The exact flow of this road's length, or NaN.</summary>
    internal double ExactFlow { get; init; } = double.NaN;

    /// <summary>What a table of points shows.</summary>
    internal (string Key, Estimate Value)[] Columns() =>
    [
        ("mean_density", MeanDensity), ("bulk_density", BulkDensity),
        ("travel_time", Travel?.Mean ?? Estimate.Unknown),
    ];

    /// <summary>The single numbers, each with its factor to real units and their name.</summary>
    internal IEnumerable<(string Name, Estimate Value, double Factor, string Unit)> Numbers()
    {
        RoadUnits units = Units ?? new();
        (string, Estimate, double, string) Rate(string name, Estimate flow) =>
            (name, flow, units.PerHour, "vehicles/h");

        yield return Rate("flow j", Flow);
        yield return ("mean density", MeanDensity, units.PerKilometre, "vehicles/km");
        yield return ("bulk density", BulkDensity, units.PerKilometre, "vehicles/km");
        if (Travel is not null)
        {
            yield return ("travel time", Travel.Mean, units.StepTime, "s");
            yield return ("its standard deviation", Travel.Spread, units.StepTime, "s");
        }

        if (Ramps.Count > 0)
            yield return Rate("flow at the entry", Inflow);
        foreach ((int cell, Estimate flow) in Ramps)
            yield return Rate(Words.Of($"ramp at {cell}: flow"), flow);
        foreach (Greens greens in Greens)
            yield return (Words.Of($"light at {greens.Light.Cell}: cars per green"), greens.Mean, 1, "vehicles");
        foreach ((int cell, (Estimate flow, Estimate occupancy, Estimate speed)) in Detectors)
        {
            yield return Rate(Words.Of($"detector at {cell}: flow"), flow);
            yield return (Words.Of($"detector at {cell}: occupancy"), occupancy, 100, "%");
            yield return (Words.Of($"detector at {cell}: speed"), speed, units.KilometresPerHour, "km/h");
        }
    }
}
