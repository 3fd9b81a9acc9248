namespace Nasch.Models.Plain;

/// <summary>
/// The symmetric lane change, as the paper states it, for a vehicle with the speed v and d empty cells ahead. On the
/// other lane d^(a) cells are empty ahead of it, and the nearest vehicle beside or behind it is b cells back and has
/// the speed v^(a). Each vehicle counts with its own vmax.
/// </summary>
internal sealed class LaneRule(Composition parts)
{
    private readonly int[] topSpeeds = [.. parts.Kinds.OrderBy(kind => kind.Number).Select(kind => kind.Vmax)];

    /// <summary>How many vehicles meet both criteria. On average p_change times as many change.</summary>
    public static int CountWilling(Model model, Traffic traffic)
    {
        var rule = new LaneRule(model.Parts);
        PlainLane[] lanes =
            [.. traffic.Lanes.Select(lane => PlainLane.OnRing(lane.From(lane.Rearmost), traffic.Length))];
        int WillingIn(int lane) =>
            Enumerable.Range(0, lanes[lane].Count).Count(place => rule.IsWilling(lanes[lane], place, lanes[1 - lane]));
        return WillingIn(0) + WillingIn(1);
    }

    /// <summary>d, d^(a) and b.</summary>
    public static (int Headway, int OtherHeadway, int Behind) Distances(PlainLane own, int place, PlainLane other)
    {
        int cell = own[place].Cell, beyond = other.PlaceBeyond(cell);
        return (
            PlainLane.Between(cell, own[place + 1].Cell),
            PlainLane.Between(cell, other[beyond].Cell),
            PlainLane.Between(other[beyond - 1].Cell, cell) + 1);
    }

    /// <summary>The incentive criterion: d &lt; min(v + 1, vmax) and d &lt; d^(a).</summary>
    public bool HasIncentive(PlainLane own, int place, PlainLane other)
    {
        int headway = PlainLane.Between(own[place].Cell, own[place + 1].Cell);
        return headway < Wanted(own[place]) && headway < Distances(own, place, other).OtherHeadway;
    }

    /// <summary>The safety criterion: b &gt; min(v^(a) + 1, vmax).</summary>
    public bool IsSafe(PlainLane own, int place, PlainLane other) =>
        Distances(own, place, other).Behind > Wanted(other[other.PlaceBeyond(own[place].Cell) - 1]);

    public bool IsWilling(PlainLane own, int place, PlainLane other) =>
        HasIncentive(own, place, other) && IsSafe(own, place, other);

    private int Wanted(Vehicle car) => Math.Min(car.Speed + 1, topSpeeds[car.Kind]);
}
