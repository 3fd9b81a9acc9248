using Nasch.Models;

namespace Nasch.Observables;

/// <summary>Keeps the cars as they are after a number of steps, for later stages to start from.</summary>
internal sealed class FinalStateObserver(long steps) : IObserver
{
    private Traffic? state;

    public long? NextLook => state is null ? steps : null;

    public static Traffic StateIn(Sums sums, int length, int lanes) => new(
        length,
        [
            .. Enumerable.Range(0, lanes).Select(lane => new Lane(
                Array.ConvertAll(sums[PositionsName(lane)], position => (int)position),
                Array.ConvertAll(sums[SpeedsName(lane)], speed => (byte)speed))),
        ]);

    public void Look(IChain chain) => state = chain.Capture();

    public void Report(Sums sums)
    {
        foreach ((int lane, Lane cars) in (state?.Lanes ?? []).Index())
        {
            sums[PositionsName(lane)] = Array.ConvertAll(cars.Positions, position => (long)position);
            sums[SpeedsName(lane)] = Array.ConvertAll(cars.Speeds, speed => (long)speed);
        }
    }

    // Its one look ends its run, so there is never anything to save.
    public void Save(BinaryWriter writer) { }

    public void Restore(BinaryReader reader) { }

    private static string PositionsName(int lane) => Words.Of($"lane{lane}/positions");

    private static string SpeedsName(int lane) => Words.Of($"lane{lane}/speeds");
}
