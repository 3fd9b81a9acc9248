using Nasch.Models;

namespace Nasch.Observables.Open;

/// <summary>
/// Histograms of the queue at the line before a cell: the unbroken row of vehicles that stand there, each within the
/// top speed of the line or of the one ahead. Lanes are added up.
/// </summary>
internal sealed class QueueObserver(string name, OpenRoad road, int cell, FrameSchedule schedule)
    : RoadObserver(name, schedule.StepOf)
{
    private readonly byte[] tails = road.Parts.Tails;
    private readonly int widestGap = road.Model.TopSpeed;

    protected override bool Counts => true;

    protected override void Observe(IOpenRoads roads, Frame frame)
    {
        if (Seen == 0)
            return;
        Lane[] lanes = [.. frame.Traffic.Lanes.Select(Rising)];
        for (int copy = 0, copies = roads.Tally.Copies; copy < copies; copy++)
            Count(copy * Groups / copies, lanes.Sum(lane => Queue(lane, copy * road.Length)));
    }

    // A ring that runs car by car lists its cars from any one on.
    private Lane Rising(Lane lane) => road.IsClosed && road.Copies == Groups
        ? lane.Only([.. Enumerable.Range(0, lane.Cars).OrderBy(car => lane.Positions[car])])
        : lane;

    /// <summary>The copies lie end to end in a lane, and this one begins at a cell.</summary>
    private int Queue(Lane lane, int origin)
    {
        int CarsBefore(int place) => Array.BinarySearch(lane.Positions, place) is var at && at < 0 ? ~at : at;
        int first = CarsBefore(origin), next = CarsBefore(origin + cell), end = CarsBefore(origin + road.Length);
        int queue = 0;
        for (int rear = origin + cell; queue < (road.IsClosed ? end : next) - first; queue++)
        {
            bool isRound = next - 1 - queue < first;
            int car = next - 1 - queue + (isRound ? end - first : 0);
            int front = lane.Positions[car] - (isRound ? road.Length : 0);
            if (lane.Speeds[car] > 0 || rear - front - 1 > widestGap)
                break;
            rear = front - tails[lane.KindOf(car)];
        }

        return queue;
    }
}
