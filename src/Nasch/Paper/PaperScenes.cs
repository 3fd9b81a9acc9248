using Nasch.Models;
using Nasch.Models.TwoLane;
using Nasch.Observables;
using Nasch.Randomness;

namespace Nasch.Paper;

/// <summary>A stretch of two lanes in which the car at a cell of the first meets both criteria for a change.</summary>
internal sealed record LaneChangeScene(SpaceTime Road, int Cell, int Headway, int OtherHeadway, int Behind);

/// <summary>The small simulations behind the paper's two drawings.</summary>
internal static class PaperScenes
{
    public static SpaceTime Surface(ulong seed)
    {
        const int Cells = 20,
            Cars = 8,
            Steps = 4;
        var model = new Model { Vmax = 2 };
        IChain chain = Chains.Start(
            model,
            Kernel.Plain,
            Starts.EquallySpaced(model, Cells, Cars),
            StreamKey.Of(seed, "surface"));
        chain.Advance(100);
        return SpaceTime.Record(chain, Cells, Steps);
    }

    /// <summary>Runs a short ring until such a car stands in its middle, with all three distances in view.</summary>
    public static LaneChangeScene LaneChange(ulong seed)
    {
        const int Cells = 16,
            Cars = 4,
            Middle = 7,
            InView = 6;
        var model = new Model { Lanes = 2, Vmax = 2 };
        IChain chain = Chains.Start(
            model,
            Kernel.Plain,
            Starts.EquallySpaced(model, Cells, Cars),
            StreamKey.Of(seed, "lane change"));
        for (; ; chain.Advance(1))
        {
            Traffic traffic = chain.Capture();
            var road = new Road(traffic);
            int headway = road.Headway(0, Middle, InView),
                other = road.Headway(1, Middle, InView);
            if (
                traffic.Lanes[0].Positions.Contains(Middle)
                && TwoLaneRule.IsWilling(road, 0, Middle, model)
                && headway > 0
                && other is > 2 and < InView
                && road.Follower(1, Middle, InView) is (int behind, _))
            {
                return new(SpaceTime.Record(chain, Cells, 1), Middle, headway, other, behind);
            }
        }
    }
}
