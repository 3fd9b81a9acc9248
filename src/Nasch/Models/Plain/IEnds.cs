namespace Nasch.Models.Plain;

/// <summary>Lanes side by side: a ring, or one copy of an open road.</summary>
/// <param name="FirstLane">The number of its first lane among those of all copies.</param>
/// <param name="Lanes">Its vehicles.</param>
internal sealed record PlainRoad(int FirstLane, PlainLane[] Lanes);

/// <summary>What happens where a road begins and ends. The passes between are the same for every geometry.</summary>
internal interface IEnds
{
    IReadOnlyList<PlainRoad> Roads { get; }

    void BeforeStep(PlainRoad road);

    void AfterStep(PlainRoad road);

    /// <summary>The traffic, given a way to list vehicles.</summary>
    Traffic Capture(Func<Vehicle[], Lane> list);

    void Save(BinaryWriter writer);

    void Restore(BinaryReader reader);
}
