namespace Nasch.Models;

/// <summary>The quick view of a road: which cells are occupied, and how far traffic has moved.</summary>
internal sealed class Snapshot
{
    private Snapshot? cars;

    public Snapshot(int length, int lanes, bool hasTrucks = false)
    {
        Length = length;
        Trucks = hasTrucks ? new(length, lanes) : null;
        Occupied = [.. Enumerable.Range(0, lanes).Select(_ => new ulong[(length >> 6) + 1])];
    }

    public int Length { get; }

    /// <summary>
    /// For each lane, bit x % 64 of word x / 64 is set where cell x holds a car. Spare bits are clear.
    /// </summary>
    public ulong[][] Occupied { get; }

    /// <summary>How many cars, of all lanes, have passed from the last cell to the first.</summary>
    public long Crossings { get; set; }

    /// <summary>The trucks alone, on a road that has them.</summary>
    public Snapshot? Trucks { get; }

    /// <summary>The vehicles of one kind, or all of them. It is good until the road changes.</summary>
    public Snapshot Of(Vehicles? kind)
    {
        if (kind != Vehicles.Cars)
            return kind is null ? this : Trucks!;

        cars ??= new(Length, Occupied.Length);
        cars.Crossings = Crossings - Trucks!.Crossings;
        foreach ((int lane, ulong[] cells) in cars.Occupied.Index())
        {
            for (int word = 0; word < cells.Length; word++)
                cells[word] = Occupied[lane][word] ^ Trucks.Occupied[lane][word];
        }

        return cars;
    }

    /// <summary>The sum of all positions with laps counted: its growth is the distance that the cars drove.</summary>
    public long Odometer()
    {
        long sum = Crossings * Length;
        foreach (ulong[] cells in Occupied)
        {
            for (int word = 0; word < cells.Length; word++)
            {
                for (ulong bits = cells[word]; bits != 0; bits &= bits - 1)
                    sum += (word << 6) + (long)ulong.TrailingZeroCount(bits);
            }
        }

        return sum;
    }

    public void Fill(Traffic traffic)
    {
        Crossings = traffic.Crossings;
        Trucks?.Fill(traffic.Only(Vehicles.Trucks));
        for (int lane = 0; lane < Occupied.Length; lane++)
        {
            ulong[] cells = Occupied[lane];
            Array.Clear(cells);
            foreach (int position in traffic.Lanes[lane].Positions)
                cells[position >> 6] |= 1UL << position;
        }
    }

    public void CopyFrom(Snapshot other)
    {
        Crossings = other.Crossings;
        Trucks?.CopyFrom(other.Trucks!);
        for (int lane = 0; lane < Occupied.Length; lane++)
            other.Occupied[lane].CopyTo(Occupied[lane], 0);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Crossings);
        Trucks?.Save(writer);
        foreach (ulong[] cells in Occupied)
            writer.WriteAll<ulong>(cells);
    }

    public void Restore(BinaryReader reader)
    {
        Crossings = reader.ReadInt64();
        Trucks?.Restore(reader);
        foreach (ulong[] cells in Occupied)
            reader.ReadAll<ulong>(cells);
    }
}
