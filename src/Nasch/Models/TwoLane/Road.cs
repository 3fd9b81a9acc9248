namespace Nasch.Models.TwoLane;

/// <summary>Two lanes of cells on a ring. A car alone in its lane follows itself, one lap ahead.</summary>
internal sealed class Road
{
    private const int TruckBit = 0x80;

    // 0 for an empty cell, and otherwise one more than the car's speed, and the bit for a truck.
    private readonly byte[][] lanes;

    public Road(Traffic traffic)
    {
        Length = traffic.Length;
        lanes = [new byte[Length], new byte[Length]];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            Lane cars = traffic.Lanes[lane];
            for (int car = 0; car < cars.Cars; car++)
                Put(lane, cars.Positions[car], cars.Speeds[car], cars.IsTruck(car));
        }
    }

    public int Length { get; }

    public bool Holds(int lane, int cell) => lanes[lane][cell] != 0;

    /// <summary>The speed of the car in an occupied cell.</summary>
    public int Speed(int lane, int cell) => (lanes[lane][cell] & ~TruckBit) - 1;

    public bool IsTruck(int lane, int cell) => lanes[lane][cell] >= TruckBit;

    public void Put(int lane, int cell, int speed, bool isTruck) =>
        lanes[lane][cell] = (byte)(speed + 1 + (isTruck ? TruckBit : 0));

    /// <summary>Empties an occupied cell, and returns what it held.</summary>
    public (int Speed, bool IsTruck) Take(int lane, int cell)
    {
        (int, bool) held = (Speed(lane, cell), IsTruck(lane, cell));
        lanes[lane][cell] = 0;
        return held;
    }

    /// <summary>The paper's d: the empty cells ahead of a cell, counted up to a limit.</summary>
    public int Headway(int lane, int cell, int limit)
    {
        byte[] cells = lanes[lane];
        for (int empty = 0; empty < limit; empty++)
        {
            cell = cell + 1 == cells.Length ? 0 : cell + 1;
            if (cells[cell] != 0)
                return empty;
        }

        return limit;
    }

    /// <summary>
    /// The nearest car in or behind a cell, if there is one within a limit. Its distance is the paper's b.
    /// </summary>
    public (int Distance, int Cell)? Follower(int lane, int cell, int limit)
    {
        byte[] cells = lanes[lane];
        for (int distance = 0; distance <= limit; distance++)
        {
            if (cells[cell] != 0)
                return (distance, cell);
            cell = (cell == 0 ? cells.Length : cell) - 1;
        }

        return null;
    }

    /// <summary>Lists a lane's occupied cells in rising order, in a buffer longer than the list.</summary>
    public Span<int> ListCars(int lane, Span<int> buffer)
    {
        // Writing every cell and keeping only some spares a branch that no processor could predict.
        byte[] cells = lanes[lane];
        int count = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            buffer[count] = cell;
            count += cells[cell] != 0 ? 1 : 0;
        }

        return buffer[..count];
    }
}
