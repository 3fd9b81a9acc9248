using Nasch.Randomness;

namespace Nasch.Models.Families.HalfSteps;

/// <summary>What the plain and the fast chain of a <see cref="HalfStepRule"/> share. Speeds read as 0.</summary>
internal abstract class HalfStepChain(Model model, Traffic start) : IChain
{
    protected const int Cars = 0, Trucks = 1, Kinds = 2;

    /// <summary>
    /// For each kind, how many have passed from the last cell to the first, less those that went back.
    /// </summary>
    protected long[] Crossings { get; } = [start.CrossingsOf(Cars), start.CrossingsOf(Trucks)];

    protected int Length { get; } = start.Length;

    protected abstract IRandomState[] Coins { get; }

    /// <summary>Coupled lanes have the trucks on the first.</summary>
    public static Traffic Listed(Model model, Cell<bool>[] cells)
    {
        Lane LaneOf(Func<Cell<bool>, bool> holds, Func<Cell<bool>, bool> isTruck)
        {
            int[] positions = [.. Enumerable.Range(0, cells.Length).Where(cell => holds(cells[cell]))];
            return new(positions, new byte[positions.Length])
            {
                Kinds = Array.ConvertAll(positions, cell => (byte)(isTruck(cells[cell]) ? 1 : 0)),
            };
        }

        return new(cells.Length, model.Tracks == 1
            ? [LaneOf(cell => cell != default, cell => cell.Truck)]
            : [LaneOf(cell => cell.Truck, _ => true), LaneOf(cell => cell.Car, _ => false)]);
    }

    /// <summary>Vehicles have no speed, so a detector has nothing to tell.</summary>
    public void Advance(long steps, LoopDetector? detector = null) => Run(steps);

    public Traffic Capture()
    {
        var road = new Snapshot(Length, model.Tracks, Kinds);
        Read(road);
        bool Holds(Snapshot kind, int cell) =>
            ((kind.Occupied[0][cell >> 6] | kind.Occupied[^1][cell >> 6]) >> cell & 1) != 0;
        (Snapshot trucks, Snapshot cars) = (road.Of(Trucks), road.Of(Cars));
        Cell<bool>[] cells =
            [.. Enumerable.Range(0, Length).Select(cell => new Cell<bool>(Holds(trucks, cell), Holds(cars, cell)))];
        return Listed(model, cells) with { Crossings = road.Crossings, CrossingsByKind = [.. Crossings] };
    }

    public void Read(Snapshot snapshot)
    {
        ulong[] trucks = snapshot.Of(Trucks).Occupied[0], first = snapshot.Occupied[0];
        Read(Trucks, trucks);
        Read(Cars, snapshot.Occupied[^1]);
        for (int word = 0; word < trucks.Length; word++)
            first[word] = trucks[word] | (model.Tracks == 1 ? first[word] : 0);
        (snapshot.Crossings, snapshot.Of(Trucks).Crossings) = (Crossings.Sum(), Crossings[Trucks]);
    }

    public void SaveRandomState(BinaryWriter writer)
    {
        writer.WriteAll<long>([Crossings[Trucks], Crossings[Cars]]);
        Array.ForEach(Coins, coin => coin.Save(writer));
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        (Crossings[Trucks], Crossings[Cars]) = (reader.ReadInt64(), reader.ReadInt64());
        Array.ForEach(Coins, coin => coin.Restore(reader));
    }

    protected static Cell<bool>[] CellsOf(Traffic traffic)
    {
        var cells = new Cell<bool>[traffic.Length];
        foreach (Lane lane in traffic.Lanes)
        {
            foreach ((int cell, byte kind) in lane.Positions.Zip(lane.Kinds!))
                cells[cell] = kind == Cars ? cells[cell] with { Car = true } : cells[cell] with { Truck = true };
        }

        return cells;
    }

    protected abstract void Run(long steps);

    /// <summary>The cells of one kind, in the layout of a <see cref="Snapshot"/>.</summary>
    protected abstract void Read(int kind, ulong[] words);
}
