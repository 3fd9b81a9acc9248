using Nasch.Randomness;

namespace Nasch.Models.TwoLane;

/// <summary>
/// Two lanes, one car at a time. Each substep tosses once for all cars: those of the first lane in rising order of
/// their cells, then those of the second.
/// </summary>
internal sealed class PlainTwoLaneChain(Model model, Traffic start, ICoins slowdowns, ICoins laneChanges) : IChain
{
    private readonly Road road = new(start);
    private readonly int[] cells = new int[start.Cars + 1];
    private readonly bool[] decisions = new bool[start.Cars];
    private long crossings = start.Crossings;

    public void Advance(long steps, LoopDetector? detector = null)
    {
        for (; steps > 0; steps--)
        {
            laneChanges.Toss(decisions);
            ChangeLanes();
            slowdowns.Toss(decisions);
            int firstLaneCars = Drive(0, decisions, detector);
            Drive(1, decisions.AsSpan(firstLaneCars), detector);
            detector?.EndStep((road.Holds(0, road.Length - 1) ? 1 : 0) + (road.Holds(1, road.Length - 1) ? 1 : 0));
        }
    }

    public Traffic Capture() => new(road.Length, [CaptureLane(0), CaptureLane(1)], crossings);

    public void Read(Snapshot snapshot)
    {
        snapshot.Crossings = crossings;
        for (int lane = 0; lane < 2; lane++)
        {
            Array.Clear(snapshot.Occupied[lane]);
            foreach (int cell in road.ListCars(lane, cells))
                snapshot.Occupied[lane][cell >> 6] |= 1UL << cell;
        }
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

    private void ChangeLanes()
    {
        int firstLaneCars = road.ListCars(0, cells).Length;
        road.ListCars(1, cells.AsSpan(firstLaneCars));
        int LaneOf(int car) => car < firstLaneCars ? 0 : 1;

        // Every car decides before any acts.
        for (int car = 0; car < decisions.Length; car++)
            decisions[car] &= TwoLaneRule.IsWilling(road, LaneOf(car), cells[car], model.Vmax);
        for (int car = 0; car < decisions.Length; car++)
        {
            if (decisions[car])
                road.Put(1 - LaneOf(car), cells[car], road.Take(LaneOf(car), cells[car]));
        }
    }

    /// <summary>The single-lane step. Returns the number of cars in the lane.</summary>
    private int Drive(int lane, ReadOnlySpan<bool> dawdles, LoopDetector? detector)
    {
        Span<int> old = road.ListCars(lane, cells);
        for (int car = 0; car < old.Length; car++)
        {
            int gap = (car + 1 < old.Length ? old[car + 1] - old[car] : old[0] - old[car] + road.Length) - 1;
            int speed = NaschRule.NextSpeed(road.Take(lane, old[car]), gap, model.Vmax, dawdles[car]);
            int cell = old[car] + speed;
            if (cell >= road.Length)
            {
                cell -= road.Length;
                crossings++;
                detector?.Pass(lane, speed);
            }

            road.Put(lane, cell, speed);
        }

        return old.Length;
    }

    private Lane CaptureLane(int lane)
    {
        int[] positions = [.. road.ListCars(lane, cells)];
        return new Lane(positions, Array.ConvertAll(positions, cell => (byte)road.Speed(lane, cell)));
    }
}
