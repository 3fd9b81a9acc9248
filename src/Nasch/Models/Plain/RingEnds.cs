namespace Nasch.Models.Plain;

/// <summary>Joins the ends of a ring, and counts the vehicles of each kind that cross there.</summary>
internal sealed class RingEnds : IEnds
{
    private readonly int length;

    // For each kind, without those that are listed a lap ahead.
    private readonly long[] crossings;

    public RingEnds(Traffic start, Composition parts)
    {
        length = start.Length;
        Roads = [new(0, [.. start.Lanes.Select(lane => PlainLane.OnRing(lane, length, parts.Tails))])];
        crossings =
            [.. Enumerable.Range(0, parts.Kinds.Count).Select(kind => start.CrossingsOf(kind) - LapAhead(kind))];
        AfterStep(Roads[0]);
    }

    public IReadOnlyList<PlainRoad> Roads { get; }

    // Random numbers are dealt in the order of the lists. A single lane keeps its list, and others go by the cell.
    private bool KeepsOrder => Roads[0].Lanes.Length == 1;

    // Where the order is kept, it tells the crossings of each kind.
    private Span<long> Saved => KeepsOrder ? [] : crossings.AsSpan(1);

    public void BeforeStep(PlainRoad road) { }

    public void AfterStep(PlainRoad road)
    {
        foreach (PlainLane lane in road.Lanes)
        {
            while (lane.Count > 0 && lane.Vehicles[KeepsOrder ? 0 : ^1].Cell >= length)
            {
                foreach (Vehicle car in lane.Wrap(lane[0].Cell >= length ? 0 : lane.PlaceBeyond(length - 1)))
                    crossings[car.Kind]++;
            }
        }
    }

    public Traffic Capture(Func<Vehicle[], Lane> list)
    {
        Lane Of(PlainLane lane) =>
            list([.. lane.Vehicles.Select(car => car.Cell < length ? car : car with { Cell = car.Cell - length })]);
        long[] byKind = [.. crossings.Select((count, kind) => count + LapAhead(kind))];
        return new(length, [.. Roads[0].Lanes.Select(Of)], byKind.Sum()) { CrossingsByKind = byKind };
    }

    public void Save(BinaryWriter writer) => writer.WriteAll<long>(Saved);

    public void Restore(BinaryReader reader)
    {
        long all = crossings.Sum();
        reader.ReadAll(Saved);
        crossings[0] += all - crossings.Sum();
    }

    private int LapAhead(int kind) =>
        Roads[0].Lanes.Sum(lane => lane.Vehicles.Count(car => car.Kind == kind && car.Cell >= length));
}
