namespace Nasch.Models;

/// <summary>The quick view of a road: which cells are occupied, and how far traffic has moved.</summary>
internal sealed class Snapshot
{
    // The vehicles of each kind but the ordinary cars, which are the rest.
    private readonly Snapshot[] special;
    private Snapshot? ordinary;

    public Snapshot(int length, int lanes, int kinds = 1)
    {
        Length = length;
        special = [.. Enumerable.Range(1, kinds - 1).Select(_ => new Snapshot(length, lanes))];
        Occupied = [.. Enumerable.Range(0, lanes).Select(_ => new ulong[(length >> 6) + 1])];
    }

    public int Length { get; }

    /// <summary>
    /// For each lane, bit x % 64 of word x / 64 is set where cell x holds a car. Spare bits are clear.
    /// </summary>
    public ulong[][] Occupied { get; }

    /// <summary>How many cars, of all lanes, have passed from the last cell to the first.</summary>
    public long Crossings { get; set; }

    /// <summary>The vehicles of one kind, or all of them. It is good until the road changes.</summary>
    public Snapshot Of(int? kind)
    {
        if (kind != 0)
            return kind is { } number ? special[number - 1] : this;

        ordinary ??= new(Length, Occupied.Length);
        ordinary.Crossings = Crossings - special.Sum(others => others.Crossings);
        foreach ((int lane, ulong[] cells) in ordinary.Occupied.Index())
        {
            Occupied[lane].CopyTo(cells, 0);
            foreach (Snapshot others in special)
            {
                for (int word = 0; word < cells.Length; word++)
                    cells[word] ^= others.Occupied[lane][word];
            }
        }

        return ordinary;
    }

    /// <summary>The sum of all positions with laps counted: its growth is the distance that the cars drove.</summary>
    public long Odometer()
    {
        long sum = Crossings * Length;
        foreach (ulong[] cells in Occupied)
        {
            for (int word = 0; word < cells.Length; word++)
            {
                // Each mask holds the cells of a word that have one binary digit set.
                ulong bits = cells[word];
                long Cars(ulong mask) => (long)ulong.PopCount(bits & mask);
                sum += (Cars(ulong.MaxValue) * (word << 6)) + Cars(0xAAAAAAAAAAAAAAAA) + (2 * Cars(0xCCCCCCCCCCCCCCCC))
                    + (4 * Cars(0xF0F0F0F0F0F0F0F0)) + (8 * Cars(0xFF00FF00FF00FF00))
                    + (16 * Cars(0xFFFF0000FFFF0000)) + (32 * Cars(0xFFFFFFFF00000000));
            }
        }

        return sum;
    }

    public void Fill(Traffic traffic)
    {
        Crossings = traffic.Crossings;
        for (int kind = 1; kind <= special.Length; kind++)
            Of(kind).Fill(traffic.Only(kind));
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
        for (int kind = 1; kind <= special.Length; kind++)
            Of(kind).CopyFrom(other.Of(kind));
        for (int lane = 0; lane < Occupied.Length; lane++)
            other.Occupied[lane].CopyTo(Occupied[lane], 0);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Crossings);
        Array.ForEach(special, kind => kind.Save(writer));
        foreach (ulong[] cells in Occupied)
            writer.WriteAll<ulong>(cells);
    }

    public void Restore(BinaryReader reader)
    {
        Crossings = reader.ReadInt64();
        Array.ForEach(special, kind => kind.Restore(reader));
        foreach (ulong[] cells in Occupied)
            reader.ReadAll<ulong>(cells);
    }
}
