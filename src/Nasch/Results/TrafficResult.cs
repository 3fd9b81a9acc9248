using Nasch.Jobs;
using Nasch.Models;
using Nasch.Statistics;

namespace Nasch.Results;

/// <summary>What a loop detector reads, per lane.</summary>
/// <param name="Flow">The cars that pass in a step.</param>
/// <param name="Occupancy">The share of the steps that end with a car on its cell.</param>
/// <param name="Speed">The mean speed of the cars that pass, which is ⟨v²⟩ / ⟨v⟩. NaN if none did.</param>
internal sealed record DetectorReading<T>(T Flow, T Occupancy, T Speed);

/// <summary>A distribution as files and figures name it, with the share of each value from 0 on.</summary>
internal sealed record Distribution(string Key, string Value, string Unit, IReadOnlyList<Estimate> Shares);

/// <summary>The trucks or the cars of a ring that has both.</summary>
internal sealed record KindTraffic(
    Kind Kind, double Density, Estimate Flow, IReadOnlyList<Distribution> Distributions)
{
    public string Name => Kind.Plural;

    public Estimate MeanSpeed => Flow / Density;
}

/// <summary>The measurements of traffic research, on one ring, in cells and steps.</summary>
/// <param name="Density">That of the ring, whose number of cars is whole.</param>
/// <param name="Flow">From the distance that all cars drove.</param>
/// <param name="Distributions">Of speeds, gaps, time headways and jam sizes.</param>
/// <param name="Detector">Over the whole run. Null where cars have no speed.</param>
/// <param name="Minutes">The first realisation's detector, minute by minute.</param>
/// <param name="Units">Null unless the job gives them.</param>
internal sealed record TrafficResult(
    double Density,
    Estimate Flow,
    IReadOnlyList<Distribution> Distributions,
    DetectorReading<Estimate>? Detector,
    IReadOnlyList<DetectorReading<double>> Minutes,
    RoadUnits? Units)
{
    private static readonly string[] KeysInUnits = ["vehicles_per_km", "vehicles_per_hour", "km_per_hour"];

    public IReadOnlyList<KindTraffic> Kinds { get; init; } = [];

    /// <summary>Whether the detector saw other traffic than the ring has on average.</summary>
    public bool DetectorIsLocal { get; init; }

    public Estimate MeanSpeed => Flow / Density;

    /// <summary>What it adds to a table of points: the mean speed, and with units, the three in those.</summary>
    public (string Key, Estimate Value)[] Columns() =>
    [
        ("mean_speed", MeanSpeed),
        .. Numbers().Zip(
            Units is null ? [] : KeysInUnits,
            (number, key) => (key, number.Value * number.Factor)),
        .. Kinds.Select(kind => ($"flow_of_{kind.Name}", kind.Flow)),
        .. Kinds.Select(kind => ($"speed_of_{kind.Name}", kind.MeanSpeed)),
    ];

    /// <summary>The single numbers, each with its factor to real units and their name.</summary>
    public IEnumerable<(string Name, Estimate Value, double Factor, string Unit)> Numbers()
    {
        RoadUnits units = Units ?? new();
        yield return ("density", new(Density, 0), units.PerKilometre, "vehicles/km");
        yield return ("flow j", Flow, units.PerHour, "vehicles/h");
        yield return ("mean speed", MeanSpeed, units.KilometresPerHour, "km/h");
        foreach (KindTraffic kind in Kinds)
        {
            yield return ($"{kind.Name}: density", new(kind.Density, 0), units.PerKilometre, "vehicles/km");
            yield return ($"{kind.Name}: flow", kind.Flow, units.PerHour, "vehicles/h");
            yield return ($"{kind.Name}: mean speed", kind.MeanSpeed, units.KilometresPerHour, "km/h");
        }

        if (Detector is null)
            yield break;
        yield return ("detector's flow", Detector.Flow, units.PerHour, "vehicles/h");
        yield return ("detector's occupancy", Detector.Occupancy, 100, "%");
        yield return ("detector's speed", Detector.Speed, units.KilometresPerHour, "km/h");
    }
}
