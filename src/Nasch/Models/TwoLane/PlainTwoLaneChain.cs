using Nasch.Randomness;

namespace Nasch.Models.TwoLane;

/// <summary>
/// Two lanes, one car at a time. Each substep tosses once for all cars: those of the first lane in rising order of
/// their cells, then those of the second.
/// </summary>
internal sealed class PlainTwoLaneChain(
    Model model, Traffic start, ICoins slowdowns, ICoins laneChanges, ICoins? truckSlowdowns = null) : IChain
{
    private readonly Road road = new(start);
    private readonly int[] cells = new int[start.Cars + 1];
    private readonly bool[] decisions = new bool[start.Cars], ofTrucks = new bool[start.Cars];
    private long crossings = start.Crossings, truckCrossings = start.TruckCrossings;

    public void Advance(long steps, LoopDetector? detector = null)
    {
        for (; steps > 0; steps--)
        {
            laneChanges.Toss(decisions);
            ChangeLanes();
            slowdowns.Toss(decisions);
            truckSlowdowns?.Toss(ofTrucks);
            Drive(1, Drive(0, 0, detector), detector);
            detector?.EndStep((road.Holds(0, detector.Cell) ? 1 : 0) + (road.Holds(1, detector.Cell) ? 1 : 0));
        }
    }

    public Traffic Capture() =>
        new(road.Length, [CaptureLane(0), CaptureLane(1)], crossings) { TruckCrossings = truckCrossings };

    public void Read(Snapshot snapshot)
    {
        snapshot.Crossings = crossings;
        snapshot.Trucks?.Crossings = truckCrossings;
        for (int lane = 0; lane < 2; lane++)
        {
            ulong[]? trucks = snapshot.Trucks?.Occupied[lane];
            Array.Clear(snapshot.Occupied[lane]);
            trucks.AsSpan().Clear();
            foreach (int cell in road.ListCars(lane, cells))
            {
                snapshot.Occupied[lane][cell >> 6] |= 1UL << cell;
                if (trucks is not null && road.IsTruck(lane, cell))
                    trucks[cell >> 6] |= 1UL << cell;
            }
        }
    }

    public void SaveRandomState(BinaryWriter writer)
    {
        slowdowns.Save(writer);
        laneChanges.Save(writer);
        truckSlowdowns?.Save(writer);
        if (model.HasTrucks)
            writer.Write(truckCrossings);
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        slowdowns.Restore(reader);
        laneChanges.Restore(reader);
        truckSlowdowns?.Restore(reader);
        if (model.HasTrucks)
            truckCrossings = reader.ReadInt64();
    }

    private void ChangeLanes()
    {
        int firstLaneCars = road.ListCars(0, cells).Length;
        road.ListCars(1, cells.AsSpan(firstLaneCars));
        int LaneOf(int car) => car < firstLaneCars ? 0 : 1;

        // Every car decides before any acts.
        for (int car = 0; car < decisions.Length; car++)
            decisions[car] &= TwoLaneRule.IsWilling(road, LaneOf(car), cells[car], model);
        for (int car = 0; car < decisions.Length; car++)
        {
            if (decisions[car] && road.Take(LaneOf(car), cells[car]) is var (speed, isTruck))
                road.Put(1 - LaneOf(car), cells[car], speed, isTruck);
        }
    }

    /// <summary>The single-lane step. Returns the number of cars in the lane.</summary>
    private int Drive(int lane, int carsBefore, LoopDetector? detector)
    {
        Span<int> old = road.ListCars(lane, cells);
        for (int car = 0; car < old.Length; car++)
        {
            int gap = (car + 1 < old.Length ? old[car + 1] - old[car] : old[0] - old[car] + road.Length) - 1;
            (int speed, bool isTruck) = road.Take(lane, old[car]);
            speed = isTruck
                ? NaschRule.NextSpeed(speed, gap, model.VmaxOfTrucks, ofTrucks[carsBefore + car])
                : NaschRule.NextSpeed(speed, gap, model.Vmax, decisions[carsBefore + car]);
            if (speed > detector?.DistanceFrom(old[car], road.Length))
                detector.Pass(lane, speed);
            int cell = old[car] + speed;
            if (cell >= road.Length)
            {
                cell -= road.Length;
                crossings++;
                truckCrossings += isTruck ? 1 : 0;
            }

            road.Put(lane, cell, speed, isTruck);
        }

        return old.Length;
    }

    private Lane CaptureLane(int lane)
    {
        int[] positions = [.. road.ListCars(lane, cells)];
        return new Lane(positions, Array.ConvertAll(positions, cell => (byte)road.Speed(lane, cell)))
        {
            Memories = model.HasTrucks
                ? Array.ConvertAll(positions, cell => (byte)(road.IsTruck(lane, cell) ? 1 : 0))
                : null,
        };
    }
}
