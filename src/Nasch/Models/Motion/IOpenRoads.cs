namespace Nasch.Models;

/// <summary>What the copies of an open road show beyond their cars.</summary>
internal interface IOpenRoads
{
    Tally Tally { get; }

    /// <summary>
    /// For each copy, what tells its two starts apart: its cars, or on a ring the sum of their speeds.
    /// </summary>
    long[] Filling() => Tally.Cars();

    /// <summary>The cars on each cell and the sum of their speeds, at cell × groups + group.</summary>
    void ReadProfile(Span<int> cars, Span<int> speeds);
}
