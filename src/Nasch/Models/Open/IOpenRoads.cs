namespace Nasch.Models.Open;

/// <summary>The copies of an open road in motion.</summary>
internal interface IOpenRoads : IChain
{
    Tally Tally { get; }

    /// <summary>The cars on each cell and the sum of their speeds, at cell × groups + group.</summary>
    void ReadProfile(Span<int> cars, Span<int> speeds);
}
