using System.Runtime.CompilerServices;
using Nasch.Circuits;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.TwoLanes;

/// <summary>Two lanes, 512 cells of each at a time.</summary>
internal sealed unsafe class TwoLaneChain<TWord> : IChain
    where TWord : struct, IWord<TWord>
{
    private readonly int vmax;
    private readonly StripedRoad road;
    private readonly RoadReader<TWord> reader;
    private readonly TwoLaneKernel<TWord> kernel;
    private readonly int? truckPlane;
    private long crossings, truckCrossings;

    public TwoLaneChain(Model model, Traffic start, StreamKey key, bool sharesCoins)
    {
        vmax = model.Vmax;
        var passes = new TwoLanePasses(vmax, model.Kinds is [var trucks, _] ? trucks.Vmax : null);
        truckPlane = passes.TruckPlane;

        // Two things happen in turn between fillings of the halo, and each of them reaches over vmax rows.
        road = new StripedRoad(start.Length, 2 * vmax, passes.LanePlanes, passes.RowPlanes, passes.Shift);
        reader = new(road);
        kernel = new(model, passes, road, key, sharesCoins);
        (crossings, truckCrossings) = (start.Crossings, truckPlane is null ? 0 : start.CrossingsOf(1));
        for (int lane = 0; lane < 2; lane++)
        {
            Lane cars = start.Lanes[lane];
            for (int car = 0; car < cars.Cars; car++)
            {
                int truck = cars.KindOf(car) << truckPlane.GetValueOrDefault();
                road.Put(lane, cars.Positions[car], 1 | (Counter.Encode(vmax, cars.Speeds[car]) << 1) | truck);
            }
        }

        Halo.FillBehind<TWord>(road);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long steps, LoopDetector? detector = null)
    {
        for (; steps > 0; steps--)
        {
            kernel.Step(isLast: steps == 1);
            CountPassing(0, detector);
            CountPassing(1, detector);
            detector?.EndStep((road.Holds(0, detector.Cell) ? 1 : 0) + (road.Holds(1, detector.Cell) ? 1 : 0));
        }

        GC.KeepAlive(this);
    }

    public Traffic Capture() => new(road.Length, [CaptureLane(0), CaptureLane(1)], crossings)
    {
        CrossingsByKind = [crossings - truckCrossings, truckCrossings],
    };

    public void Read(Snapshot snapshot)
    {
        for (int lane = 0; lane < 2; lane++)
            reader.Read(road.Occupied(lane), snapshot.Occupied[lane]);
        snapshot.Crossings = crossings;
        if (truckPlane is not { } plane)
            return;

        Snapshot trucks = snapshot.Of(1);
        for (int lane = 0; lane < 2; lane++)
            reader.Read(road.Occupied(lane) + (plane * Plane.Words), trucks.Occupied[lane]);
        trucks.Crossings = truckCrossings;
    }

    public void SaveRandomState(BinaryWriter writer)
    {
        kernel.Save(writer);
        if (truckPlane is not null)
            writer.Write(truckCrossings);
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        kernel.Restore(reader);
        if (truckPlane is not null)
            truckCrossings = reader.ReadInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountPassing(int lane, LoopDetector? detector)
    {
        int last = road.Length - 1;
        (int cell, int speed) = JustPassed(lane, last);
        if (speed > 0)
        {
            crossings++;
            truckCrossings += truckPlane is { } plane && road.Holds(lane, cell, plane) ? 1 : 0;
        }

        if (detector is null)
            return;
        if (detector.Cell != last)
            speed = JustPassed(lane, detector.Cell).Speed;
        if (speed > 0)
            detector.Pass(lane, speed);
    }

    /// <summary>
    /// The car that left or skipped a cell in the last step, or the speed 0 if none did. It can only be the first one
    /// beyond that cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Cell, int Speed) JustPassed(int lane, int cell)
    {
        for (int beyond = 1; beyond <= Math.Min(vmax, road.Length); beyond++)
        {
            cell = cell + 1 == road.Length ? 0 : cell + 1;
            if (!road.Holds(lane, cell))
                continue;
            int speed = 0;
            for (int digit = 0; digit < Counter.DigitsFor(vmax); digit++)
                speed += road.Holds(lane, cell, 1 + digit) ? Counter.Weight(vmax, digit) : 0;
            return (cell, speed >= beyond ? speed : 0);
        }

        return default;
    }

    private Lane CaptureLane(int lane)
    {
        ulong* first = road.Occupied(lane);
        int[] positions = reader.Cells(first);
        return new(
            positions, reader.Values(positions, first + Plane.Words, Counter.DigitsFor(vmax), Counter.IsUnary(vmax)))
        {
            Kinds = truckPlane is { } plane ? reader.Values(positions, first + (plane * Plane.Words), 1) : null,
        };
    }
}
