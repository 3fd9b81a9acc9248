using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Nasch.Models;

/// <summary>
/// Times the cars from one counting line to another, in the first copy of each group. On one lane no car overtakes, so
/// between two ramps the cars are a queue of their starting times.
/// </summary>
internal sealed class TripClock
{
    // A car that came from a ramp, or was there at the start.
    private const long Untimed = -1;

    private readonly int copiesInGroup;

    // Where each piece of the trip begins. The queue of a piece and a group is at piece × groups + group.
    private readonly int[] pieces;
    private readonly Queue<long>[] queues;

    public TripClock(OpenRoad road, Traffic start, Trip trip)
    {
        int length = road.Length;
        (Trip, copiesInGroup) = (trip, Math.Max(start.Length / length / OpenRoad.Groups, 1));
        Queues = start.Lanes.Count == 1 && (!road.IsClosed || road.Model.IsContinuous is true);
        bool IsOnTrip(int cell) => road.IsOn(trip, cell);
        pieces = [trip.From, .. road.Layout.Ramps.Select(at => at.Cell).Where(IsOnTrip).Except([trip.From]).Order()];
        queues = [.. Enumerable.Range(0, pieces.Length * OpenRoad.Groups).Select(_ => new Queue<long>())];
        foreach ((int copy, int cell) in start.Lanes[0].Positions.Select(position => Math.DivRem(position, length)))
        {
            if (copy % copiesInGroup == 0 && IsOnTrip(cell))
                QueueOf(pieces.Skip(1).Count(ramp => ramp <= cell), copy / copiesInGroup).Enqueue(Untimed);
        }
    }

    public Trip Trip { get; }

    /// <summary>False where the vehicles have to bring their own times.</summary>
    public bool Queues { get; }

    /// <summary>For each group, the steps that each car took. An observer takes them away.</summary>
    public List<long>[] Finished { get; } = [.. Enumerable.Range(0, OpenRoad.Groups).Select(_ => new List<long>())];

    /// <summary>Whether it has to be told of the cars that pass or join at a line.</summary>
    public bool Watches(int line) => Queues && (line == Trip.To || pieces.Contains(line));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pass(int line, Vector512<ulong> copies, long step)
    {
        int piece = Array.IndexOf(pieces, line);
        for (int groups = Groups(copies); groups != 0; groups &= groups - 1)
        {
            int group = int.TrailingZeroCount(groups);
            if (line == Trip.To && QueueOf(pieces.Length - 1, group).Dequeue() is not Untimed and var started)
                Finished[group].Add(step - started);
            if (piece >= 0)
                QueueOf(piece, group).Enqueue(piece == 0 ? step : QueueOf(piece - 1, group).Dequeue());
        }
    }

    public void Join(int line, Vector512<ulong> copies)
    {
        int piece = Array.IndexOf(pieces, line);
        for (int groups = piece < 0 ? 0 : Groups(copies); groups != 0; groups &= groups - 1)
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
