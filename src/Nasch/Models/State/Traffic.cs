namespace Nasch.Models;

/// <summary>Every car on a ring at one moment.</summary>
/// <param name="Length">Cells in each lane.</param>
/// <param name="Lanes">The cars, lane by lane.</param>
/// <param name="Crossings">How many cars have passed from the last cell to the first.</param>
internal sealed record Traffic(int Length, IReadOnlyList<Lane> Lanes, long Crossings = 0) : ITrafficView
{
    // The stored count of lanes is negative where tags follow, and holds this once for each tag but the first.
    private const int FurtherTag = 256;

    /// <summary>
    /// The crossings of each kind, where vehicles overtake. They are not written: a chain saves them with its random
    /// state.
    /// </summary>
    public long[]? CrossingsByKind { get; init; }

    public int Cars => Lanes.Sum(lane => lane.Cars);

    Traffic ITrafficView.Capture() => this;

    void ITrafficView.Read(Snapshot snapshot) => snapshot.Fill(this);

    public long CrossingsOf(int kind)
    {
        if (CrossingsByKind is not null)
            return CrossingsByKind[kind];
        if (Lanes is not [{ Kinds: [_, ..] } lane] || Crossings <= 0)
            return kind == 0 ? Crossings : 0;

        // Nobody overtakes, so those that crossed the ring's end last are the rearmost.
        (long laps, long last) = Math.DivRem(Crossings, lane.Cars);
        byte[] kinds = [.. lane.Kinds.AsSpan(lane.Rearmost), .. lane.Kinds.AsSpan(0, lane.Rearmost)];
        return (laps * kinds.Count((byte)kind)) + kinds.AsSpan(0, (int)last).Count((byte)kind);
    }

    /// <summary>The road without the other kinds.</summary>
    public Traffic Only(int kind)
    {
        Lane Of(Lane lane) => lane.Only([.. Enumerable.Range(0, lane.Cars).Where(car => lane.KindOf(car) == kind)]);
        return new(Length, [.. Lanes.Select(Of)], CrossingsOf(kind));
    }

    public static Traffic Read(BinaryReader reader, int kinds = 1)
    {
        (int length, long crossings, int count) = (reader.ReadInt32(), reader.ReadInt64(), reader.ReadInt32());
        (int furtherTags, int lanes) = Math.DivRem(Math.Abs(count), FurtherTag);
        Lane ReadLane() => new Lane(reader.ReadArray<int>(), reader.ReadArray<byte>()).WithTags(
            [.. Enumerable.Range(0, count < 0 ? 1 + furtherTags : 0).Select(_ => reader.ReadArray<byte>())], kinds);
        return new(length, [.. Enumerable.Range(0, lanes).Select(_ => ReadLane())], crossings);
    }

    public void Write(BinaryWriter writer)
    {
        int tags = Lanes[0].Tags.Length;
        writer.Write(Length);
        writer.Write(Crossings);
        writer.Write(tags == 0 ? Lanes.Count : -(Lanes.Count + (FurtherTag * (tags - 1))));
        foreach (Lane lane in Lanes)
        {
            writer.WriteArray(lane.Positions);
            Array.ForEach([lane.Speeds, .. lane.Tags], writer.WriteArray);
        }
    }
}
