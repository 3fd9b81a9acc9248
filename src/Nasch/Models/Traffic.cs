namespace Nasch.Models;

/// <summary>The cars of one lane in driving order: each follows the next, and the last follows the first.</summary>
/// <param name="Positions">Cells, from 0 to L − 1. The list may begin anywhere on the ring.</param>
/// <param name="Speeds">How far each car moved in the last step.</param>
internal sealed record Lane(int[] Positions, byte[] Speeds)
{
    /// <summary>What each car remembers, under a rule with states. Without it, every state is at its lowest.</summary>
    public byte[]? Memories { get; init; }

    public int Cars => Positions.Length;

    /// <summary>On a road that has trucks.</summary>
    public bool IsTruck(int car) => Memories?[car] == 1;

    /// <summary>The place in the list of the car in the lowest cell.</summary>
    public int Rearmost => Cars == 0 ? 0 : Array.IndexOf(Positions, Positions.Min());

    /// <summary>The same cars, listed from another one on.</summary>
    public Lane From(int car) => new(
        [.. Positions.AsSpan(car), .. Positions.AsSpan(0, car)], [.. Speeds.AsSpan(car), .. Speeds.AsSpan(0, car)])
    {
        Memories = Memories is null ? null : [.. Memories.AsSpan(car), .. Memories.AsSpan(0, car)],
    };

    /// <summary>The empty cells between a car and its leader.</summary>
    public int Gap(int car, int length)
    {
        int gap = Positions[car + 1 == Cars ? 0 : car + 1] - Positions[car] - 1;
        return gap < 0 ? gap + length : gap;
    }
}

/// <summary>Every car on a ring at one moment.</summary>
/// <param name="Length">Cells in each lane.</param>
/// <param name="Lanes">The cars, lane by lane.</param>
/// <param name="Crossings">How many cars have passed from the last cell to the first.</param>
internal sealed record Traffic(int Length, IReadOnlyList<Lane> Lanes, long Crossings = 0) : ITrafficView
{
    /// <summary>The trucks among the crossings. It is not written: a chain saves it with its random state.</summary>
    public long TruckCrossings { get; init; }

    public int Cars => Lanes.Sum(lane => lane.Cars);

    Traffic ITrafficView.Capture() => this;

    void ITrafficView.Read(Snapshot snapshot) => snapshot.Fill(this);

    /// <summary>The road without the other kind.</summary>
    public Traffic Only(Vehicles kind)
    {
        Lane Of(Lane lane)
        {
            int[] kept =
                [.. Enumerable.Range(0, lane.Cars).Where(car => lane.IsTruck(car) == (kind == Vehicles.Trucks))];
            return new(
                Array.ConvertAll(kept, car => lane.Positions[car]), Array.ConvertAll(kept, car => lane.Speeds[car]));
        }

        return new(
            Length, [.. Lanes.Select(Of)], kind == Vehicles.Trucks ? TruckCrossings : Crossings - TruckCrossings);
    }

    public static Traffic Read(BinaryReader reader)
    {
        int length = reader.ReadInt32();
        long crossings = reader.ReadInt64();
        int count = reader.ReadInt32();
        var lanes = new Lane[Math.Abs(count)];
        for (int i = 0; i < lanes.Length; i++)
        {
            lanes[i] = new Lane(reader.ReadArray<int>(), reader.ReadArray<byte>())
            {
                Memories = count < 0 ? reader.ReadArray<byte>() : null,
            };
        }

        return new Traffic(length, lanes, crossings);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Length);
        writer.Write(Crossings);

        // A negative count says that memories follow.
        writer.Write(Lanes[0].Memories is null ? Lanes.Count : -Lanes.Count);
        foreach (Lane lane in Lanes)
        {
            writer.WriteArray(lane.Positions);
            writer.WriteArray(lane.Speeds);
            if (lane.Memories is not null)
                writer.WriteArray(lane.Memories);
        }
    }
}
