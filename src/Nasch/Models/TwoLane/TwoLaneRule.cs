namespace Nasch.Models.TwoLane;

/// <summary>
/// The symmetric lane-change rule for one car, as the paper states it. Each vehicle counts with its own vmax.
/// </summary>
internal static class TwoLaneRule
{
    /// <summary>The incentive criterion: d &lt; min(v + 1, vmax) and d &lt; d^(a).</summary>
    public static bool HasIncentive(Road road, int lane, int cell, Model model)
    {
        int headway = road.Headway(lane, cell, model.Vmax);
        return headway < Wanted(road, lane, cell, model) && headway < road.Headway(1 - lane, cell, model.Vmax);
    }

    /// <summary>The safety criterion: b &gt; min(v^(a) + 1, vmax), where b is 0 for a car alongside.</summary>
    public static bool IsSafe(Road road, int lane, int cell, Model model) =>
        road.Follower(1 - lane, cell, model.Vmax) is not (int distance, int follower)
        || distance > Wanted(road, 1 - lane, follower, model);

    /// <summary>Whether the car in a cell meets both criteria, and so changes lane with probability p_change.</summary>
    public static bool IsWilling(Road road, int lane, int cell, Model model) =>
        HasIncentive(road, lane, cell, model) && IsSafe(road, lane, cell, model);

    /// <summary>How many cars meet both criteria. On average p_change times as many change in the next step.</summary>
    public static int CountWilling(Model model, Traffic traffic)
    {
        var road = new Road(traffic);
        int WillingIn(int lane) => traffic.Lanes[lane].Positions.Count(cell => IsWilling(road, lane, cell, model));
        return WillingIn(0) + WillingIn(1);
    }

    private static int Wanted(Road road, int lane, int cell, Model model) =>
        Math.Min(road.Speed(lane, cell) + 1, road.IsTruck(lane, cell) ? model.VmaxOfTrucks : model.Vmax);
}
