using Nasch.Jobs;
using Nasch.Statistics;

namespace Nasch.Results;

/// <summary>A single number of traffic in cells and steps, with its factor to real units and their name.</summary>
internal sealed record Reading(string Name, Estimate Value, double Factor, string Unit)
{
    public Estimate InUnits => Value * Factor;

    /// <summary>Its row of a table.</summary>
    public string[] Cells(Func<Estimate, string> write) => [Name, write(Value), $"{write(InUnits)} {Unit}"];
}

/// <summary>The kinds of reading that rings and open roads share.</summary>
internal static class Readings
{
    public static Reading Density(this RoadUnits units, string name, Estimate value) =>
        new(name, value, units.PerKilometre, "vehicles/km");

    public static Reading Flow(this RoadUnits units, string name, Estimate value) =>
        new(name, value, units.PerHour, "vehicles/h");

    public static Reading Speed(this RoadUnits units, string name, Estimate value) =>
        new(name, value, units.KilometresPerHour, "km/h");

    public static Reading[] Detector(this RoadUnits units, string name, DetectorReading<Estimate> read) =>
    [
        units.Flow($"{name} flow", read.Flow),
        new($"{name} occupancy", read.Occupancy, 100, "%"),
        units.Speed($"{name} speed", read.Speed),
    ];
}
