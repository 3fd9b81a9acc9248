using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Nasch.Models;

/// <summary>
/// Times the cars from the entry to the exit, in the first copy of each group. On one lane no car overtakes, so
/// between two ramps the cars are a queue of their entry times.
/// </summary>
internal sealed class TripClock
{
    // A car that came from a ramp, or was there at the start.
    private const long Untimed = -1;

    private readonly int length, copiesInGroup;

    // Where each piece of the road begins. The queue of a piece and a group is at piece × groups + group.
    private readonly int[] pieces;
    private readonly Queue<long>[] queues;

    public TripClock(OpenRoad road, Traffic start)
    {
        (length, copiesInGroup) = (road.Length, Math.Max(start.Length / road.Length / OpenRoad.Groups, 1));
        Queues = start.Lanes.Count == 1 && (!road.IsClosed || road.Model.IsContinuous is true);
        pieces = [0, .. road.Layout.Ramps.Select(ramp => ramp.Cell).Order()];
        queues = [.. Enumerable.Range(0, pieces.Length * OpenRoad.Groups).Select(_ => new Queue<long>())];
        foreach (int position in start.Lanes[0].Positions.Where(position => position / length % copiesInGroup == 0))
        {
            int piece = Array.BinarySearch(pieces, position % length);
            QueueOf(piece < 0 ? ~piece - 1 : piece, position / length / copiesInGroup).Enqueue(Untimed);
        }
    }

    /// <summary>False where the vehicles have to bring their own times.</summary>
    public bool Queues { get; }

    /// <summary>For each group, the steps that each car took. An observer takes them away.</summary>
    public List<long>[] Finished { get; } = [.. Enumerable.Range(0, OpenRoad.Groups).Select(_ => new List<long>())];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pass(CountingLine line, Vector512<ulong> copies, long step)
    {
        if (!Queues || (line.Cell > 0 && line.Cell < length && !line.HasRamp))
            return;

        int piece = line.Cell == length ? pieces.Length : line.Cell == 0 ? 0 : Array.IndexOf(pieces, line.Cell);
        for (int groups = Groups(copies); groups != 0; groups &= groups - 1)
        {
            int group = int.TrailingZeroCount(groups);
            long entered = piece == 0 ? step : QueueOf(piece - 1, group).Dequeue();
            if (piece < pieces.Length)
                QueueOf(piece, group).Enqueue(entered);
            else if (entered != Untimed)
                Finished[group].Add(step - entered);
        }
    }

    public void Join(CountingLine line, Vector512<ulong> copies)
    {
        int piece = Array.IndexOf(pieces, line.Cell);
        for (int groups = Queues ? Groups(copies) : 0; groups != 0; groups &= groups - 1)
            QueueOf(piece, int.TrailingZeroCount(groups)).Enqueue(Untimed);
    }

    public void Save(BinaryWriter writer)
    {
        foreach (IEnumerable<long> times in queues.Concat<IEnumerable<long>>(Finished))
            writer.WriteArray(times.ToArray());
    }

    public void Restore(BinaryReader reader)
    {
        foreach (ref Queue<long> queue in queues.AsSpan())
            queue = new(reader.ReadArray<long>());
        foreach (ref List<long> times in Finished.AsSpan())
            times = [.. reader.ReadArray<long>()];
    }

    private Queue<long> QueueOf(int piece, int group) => queues[(piece * OpenRoad.Groups) + group];

    /// <summary>A bit for each group whose first copy is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Groups(Vector512<ulong> copies) => copiesInGroup == 1
        ? (int)copies.ToScalar()
        : (int)(copies.AsUInt32() << 31).ExtractMostSignificantBits();
}
