namespace Nasch.Models.TwoLane;

/// <summary>The symmetric lane-change rule for one car, as the paper states it.</summary>
internal static class TwoLaneRule
{
    /// <summary>The incentive criterion: d &lt; min(v + 1, vmax) and d &lt; d^(a).</summary>
    public static bool HasIncentive(Road road, int lane, int cell, int vmax)
    {
        int headway = road.Headway(lane, cell, vmax);
        return headway < Math.Min(road.Speed(lane, cell) + 1, vmax) && headway < road.Headway(1 - lane, cell, vmax);
    }

    /// <summary>The safety criterion: b &gt; min(v^(a) + 1, vmax), where b is 0 for a car alongside.</summary>
    public static bool IsSafe(Road road, int lane, int cell, int vmax) =>
        road.Follower(1 - lane, cell, vmax) is not (int distance, int speed) || distance > Math.Min(speed + 1, vmax);

    /// <summary>Whether the car in a cell meets both criteria, and so changes lane with probability p_change.</summary>
    public static bool IsWilling(Road road, int lane, int cell, int vmax) =>
        HasIncentive(road, lane, cell, vmax) && IsSafe(road, lane, cell, vmax);

    /// <summary>How many cars meet both criteria. On average p_change times as many change in the next step.</summary>
    public static int CountWilling(Model model, Traffic traffic)
    {
        var road = new Road(traffic);
        int WillingIn(int lane) => traffic.Lanes[lane].Positions.Count(cell => IsWilling(road, lane, cell, model.Vmax));
        return WillingIn(0) + WillingIn(1);
    }
}
