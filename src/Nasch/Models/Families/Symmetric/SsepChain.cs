namespace Nasch.Models.Families.Symmetric;

/// <summary>The cells of the symmetric exclusion process, which are all of its state. Speeds read as 0.</summary>
internal abstract class SsepChain : IChain
{
    protected SsepChain(Traffic start)
    {
        Road = new Snapshot(start.Length, 1);
        Road.Fill(start);
    }

    protected Snapshot Road { get; }

    /// <summary>Cars cross both ways and have no speed, so a detector has nothing to tell.</summary>
    public void Advance(long steps, LoopDetector? detector = null) => Run(steps);

    public Traffic Capture()
    {
        int[] positions = [.. Enumerable.Range(0, Road.Length).Where(IsOccupied)];
        return new Traffic(Road.Length, [new Lane(positions, new byte[positions.Length])], Road.Crossings);
    }

    public void Read(Snapshot snapshot)
    {
        Road.Occupied[0].CopyTo(snapshot.Occupied[0], 0);
        snapshot.Crossings = Road.Crossings;
    }

    public abstract void SaveRandomState(BinaryWriter writer);

    public abstract void RestoreRandomState(BinaryReader reader);

    protected abstract void Run(long steps);

    /// <summary>Swaps a cell's content with the next cell's.</summary>
    protected void Swap(int cell)
    {
        int next = cell + 1 == Road.Length ? 0 : cell + 1;
        if (IsOccupied(cell) == IsOccupied(next))
            return;
        if (next == 0)
            Road.Crossings += IsOccupied(cell) ? 1 : -1;
        Road.Occupied[0][cell >> 6] ^= 1UL << cell;
        Road.Occupied[0][next >> 6] ^= 1UL << next;
    }

    private bool IsOccupied(int cell) => ((Road.Occupied[0][cell >> 6] >> cell) & 1) != 0;
}
