using System.Runtime.CompilerServices;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.TwoLane;

/// <summary>Two lanes, 512 cells of each at a time. <see cref="PlainTwoLaneChain"/> is its plain twin.</summary>
internal sealed unsafe class TwoLaneChain<TWord, TSpeed> : IChain
    where TWord : struct, IWord<TWord>
    where TSpeed : struct, ICounter<TSpeed, TWord>
{
    private readonly StripedRoad road;
    private readonly RoadReader<TWord> reader;
    private readonly BernoulliMasks<TWord> slowdowns, laneChanges;
    private readonly BackwardPass<TWord, TSpeed> backward;
    private readonly ForwardPass<TWord, TSpeed> forward;
    private long crossings;

    public TwoLaneChain(Model model, Traffic start, StreamKey key)
    {
        road = new StripedRoad(start.Length, model.Vmax, TSpeed.Digits);
        reader = new(road);
        slowdowns = new(model.P, key.For(Purpose.Slowdown));
        laneChanges = new(model.PChange, key.For(Purpose.LaneChange));
        backward = new(road, model.Vmax, slowdowns);
        forward = new(road, model.Vmax, laneChanges);
        crossings = start.Crossings;
        for (int lane = 0; lane < 2; lane++)
        {
            Lane cars = start.Lanes[lane];
            for (int car = 0; car < cars.Cars; car++)
                road.Put(lane, cars.Positions[car], TSpeed.Encode(cars.Speeds[car]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long steps)
    {
        // The last step draws no permits for its successor: they would be state that Capture does not hold.
        if (steps > 0)
            forward.Run(moves: false, permits: true);
        for (; steps > 0; steps--)
        {
            backward.Run();
            crossings += forward.Run(moves: true, permits: steps > 1);
        }

        GC.KeepAlive(this);
    }

    public Traffic Capture() => new(road.Length, [CaptureLane(0), CaptureLane(1)], crossings);

    public void Read(Snapshot snapshot)
    {
        for (int lane = 0; lane < 2; lane++)
            reader.Read(road.Occupied(lane), snapshot.Occupied[lane]);
        snapshot.Crossings = crossings;
    }

    public void SaveRandomState(BinaryWriter writer)
    {
        slowdowns.Save(writer);
        laneChanges.Save(writer);
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        slowdowns.Restore(reader);
        laneChanges.Restore(reader);
    }

    private Lane CaptureLane(int lane)
    {
        ulong[] cells = new ulong[(road.Length >> 6) + 1];
        reader.Read(road.Occupied(lane), cells);
        int[] positions = new int[cells.Sum(word => (int)ulong.PopCount(word))];
        for (int word = 0, car = 0; word < cells.Length; word++)
        {
            for (ulong bits = cells[word]; bits != 0; bits &= bits - 1)
                positions[car++] = (word << 6) + (int)ulong.TrailingZeroCount(bits);
        }

        byte[] speeds = new byte[positions.Length];
        for (int digit = 0; digit < TSpeed.Digits; digit++)
        {
            reader.Read(road.Occupied(lane) + ((1 + digit) * Plane.Words), cells);
            for (int car = 0; car < speeds.Length; car++)
                speeds[car] += (byte)(((int)(cells[positions[car] >> 6] >> positions[car]) & 1) * TSpeed.Weight(digit));
        }

        GC.KeepAlive(this);
        return new Lane(positions, speeds);
    }
}
