using System.Runtime.CompilerServices;
using Nasch.Circuits;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.TwoLane;

/// <summary>Two lanes, 512 cells of each at a time. <see cref="PlainTwoLaneChain"/> is its plain twin.</summary>
internal sealed unsafe class TwoLaneChain<TWord> : IChain
    where TWord : struct, IWord<TWord>
{
    private readonly int vmax;
    private readonly StripedRoad road;
    private readonly RoadReader<TWord> reader;
    private readonly TwoLaneKernel<TWord> kernel;
    private long crossings;

    public TwoLaneChain(Model model, Traffic start, StreamKey key, bool sharesCoins)
    {
        vmax = model.Vmax;
        road = new StripedRoad(start.Length, vmax, Counter.DigitsFor(vmax));
        reader = new(road);
        kernel = new(model, road, key, sharesCoins);
        crossings = start.Crossings;
        for (int lane = 0; lane < 2; lane++)
        {
            Lane cars = start.Lanes[lane];
            for (int car = 0; car < cars.Cars; car++)
                road.Put(lane, cars.Positions[car], Counter.Encode(vmax, cars.Speeds[car]));
        }

        Halo.FillBehind<TWord>(road);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long steps, LoopDetector? detector = null)
    {
        for (; steps > 0; steps--)
        {
            kernel.Step();
            CountPassing(0, detector);
            CountPassing(1, detector);
            detector?.EndStep((road.Holds(0, road.Length - 1) ? 1 : 0) + (road.Holds(1, road.Length - 1) ? 1 : 0));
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

    public void SaveRandomState(BinaryWriter writer) => kernel.Save(writer);

    public void RestoreRandomState(BinaryReader reader) => kernel.Restore(reader);

    /// <summary>
    /// A car has just passed if it is the first of its lane, and moved further than it stands from cell 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountPassing(int lane, LoopDetector? detector)
    {
        int cell = 0, speed = 0, within = Math.Min(vmax, road.Length);
        while (cell < within && !road.Holds(lane, cell))
            cell++;
        for (int digit = 0; cell < within && digit < Counter.DigitsFor(vmax); digit++)
            speed += road.Holds(lane, cell, 1 + digit) ? Counter.Weight(vmax, digit) : 0;
        if (speed <= cell)
            return;
        crossings++;
        detector?.Pass(lane, speed);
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
        for (int digit = 0; digit < Counter.DigitsFor(vmax); digit++)
        {
            reader.Read(road.Occupied(lane) + ((1 + digit) * Plane.Words), cells);
            int weight = Counter.Weight(vmax, digit);
            for (int car = 0; car < speeds.Length; car++)
                speeds[car] += (byte)(((int)(cells[positions[car] >> 6] >> positions[car]) & 1) * weight);
        }

        GC.KeepAlive(this);
        return new Lane(positions, speeds);
    }
}
