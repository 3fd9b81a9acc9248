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

/// <summary>One kind of vehicle, on a ring that has several.</summary>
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
    RoadUnits? Units) : IStudyPart
{
    private static readonly string[] KeysInUnits = ["vehicles_per_km", "vehicles_per_hour", "km_per_hour"];

    public IReadOnlyList<KindTraffic> Kinds { get; init; } = [];

    /// <summary>The share of the vehicles on each lane, from the right.</summary>
    public IReadOnlyList<Estimate> LaneShares { get; init; } = [];

    /// <summary>Whether the detector saw other traffic than the ring has on average.</summary>
    public bool DetectorIsLocal { get; init; }

    public Estimate MeanSpeed => Flow / Density;

    /// <summary>The density, the flow and the mean speed in real units, if the job gives those.</summary>
    public IEnumerable<(string Key, Estimate Value)> InUnits =>
        Units is null ? [] : KeysInUnits.Zip(Numbers().Select(number => number.InUnits));

    public (string Key, Estimate Value)[] Columns =>
    [
        ("mean_speed", MeanSpeed),
        .. InUnits,
        .. Kinds.Select(kind => ($"flow_of_{kind.Name}", kind.Flow)),
        .. Kinds.Select(kind => ($"speed_of_{kind.Name}", kind.MeanSpeed)),
        .. ShownShares.Select(lane => (Words.Of($"share_of_lane_{lane.Index + 1}"), lane.Item)),
    ];

    private IEnumerable<(int Index, Estimate Item)> ShownShares => LaneShares.Count > 1 ? LaneShares.Index() : [];

    public IEnumerable<Reading> Numbers()
    {
        RoadUnits units = Units ?? new();
        Reading[] Of(string kind, double density, Estimate flow) =>
        [
            units.Density($"{kind}density", new(density, 0)),
            units.Flow(kind == "" ? "flow j" : $"{kind}flow", flow),
            units.Speed($"{kind}mean speed", flow / density),
        ];
        return Of("", Density, Flow)
            .Concat(Kinds.SelectMany(kind => Of($"{kind.Name}: ", kind.Density, kind.Flow)))
            .Concat(ShownShares.Select(lane =>
                new Reading(Words.Of($"share of lane {lane.Index + 1}"), lane.Item, 100, "%")))
            .Concat(Detector is null ? [] : units.Detector("detector's", Detector));
    }
}
