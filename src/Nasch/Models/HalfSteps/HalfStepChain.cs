namespace Nasch.Models;

/// <summary>What the plain and the fast chain of a <see cref="HalfStepRule"/> share. Speeds read as 0.</summary>
internal abstract class HalfStepChain(Model model, Traffic start) : IChain
{
    /// <summary>
    /// For each kind, how many have passed from the last cell to the first, less those that went back.
    /// </summary>
    protected long[] Crossings { get; } = [start.TruckCrossings, start.Crossings - start.TruckCrossings];

    protected int Length { get; } = start.Length;

    /// <summary>Coupled lanes have the trucks on the first.</summary>
    public static Traffic Listed(Model model, Cell<bool>[] cells)
    {
        Lane LaneOf(Func<Cell<bool>, bool> holds, Func<Cell<bool>, bool> isTruck)
        {
            int[] positions = [.. Enumerable.Range(0, cells.Length).Where(cell => holds(cells[cell]))];
            return new(positions, new byte[positions.Length])
            {
                Memories = Array.ConvertAll(positions, cell => (byte)(isTruck(cells[cell]) ? 1 : 0)),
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
        var road = new Snapshot(Length, model.Tracks, hasTrucks: true);
        Read(road);
        bool Holds(Snapshot kind, int cell) =>
            ((kind.Occupied[0][cell >> 6] | kind.Occupied[^1][cell >> 6]) >> cell & 1) != 0;
        (Snapshot trucks, Snapshot cars) = (road.Of(Vehicles.Trucks), road.Of(Vehicles.Cars));
        Cell<bool>[] cells =
            [.. Enumerable.Range(0, Length).Select(cell => new Cell<bool>(Holds(trucks, cell), Holds(cars, cell)))];
        return Listed(model, cells) with { Crossings = road.Crossings, TruckCrossings = trucks.Crossings };
    }

    public void Read(Snapshot snapshot)
    {
        ulong[] trucks = snapshot.Trucks!.Occupied[0], first = snapshot.Occupied[0];
        Read(Vehicles.Trucks, trucks);
        Read(Vehicles.Cars, snapshot.Occupied[^1]);
        for (int word = 0; word < trucks.Length; word++)
            first[word] = trucks[word] | (model.Tracks == 1 ? first[word] : 0);
        (snapshot.Crossings, snapshot.Trucks.Crossings) = (Crossings.Sum(), Crossings[(int)Vehicles.Trucks]);
    }

    public virtual void SaveRandomState(BinaryWriter writer) => writer.WriteAll<long>(Crossings);

    public virtual void RestoreRandomState(BinaryReader reader) => reader.ReadAll<long>(Crossings);

    protected static Cell<bool>[] CellsOf(Traffic traffic)
    {
        var cells = new Cell<bool>[traffic.Length];
        foreach (Lane lane in traffic.Lanes)
        {
            foreach ((int car, int cell) in lane.Positions.Index())
                cells[cell] = lane.IsTruck(car) ? cells[cell] with { Truck = true } : cells[cell] with { Car = true };
        }

        return cells;
    }

    protected abstract void Run(long steps);

    /// <summary>The cells of one kind, in the layout of a <see cref="Snapshot"/>.</summary>
    protected abstract void Read(Vehicles kind, ulong[] words);
}
