namespace Nasch.Models;

/// <summary>What the copies of an open road show beyond their cars.</summary>
internal interface IOpenRoads
{
    Tally Tally { get; }

    /// <summary>The cars on each cell and the sum of their speeds, at cell × groups + group.</summary>
    void ReadProfile(Span<int> cars, Span<int> speeds);
}
