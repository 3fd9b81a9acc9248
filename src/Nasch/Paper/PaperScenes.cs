using Nasch.Models;
using Nasch.Models.Plain;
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
        return SpaceTime.Record(chain, new Ring(model, Kernel.Fast, Cells), Cells, Steps);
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
            PlainLane[] lanes = [.. chain.Capture().Lanes.Select(lane => PlainLane.OnRing(lane, Cells))];
            if (!lanes[0].Covers(Middle))
                continue;
            int place = lanes[0].PlaceBeyond(Middle) - 1;
            if (new LaneRule(model.Parts).IsWilling(lanes[0], place, lanes[1])
                && LaneRule.Distances(lanes[0], place, lanes[1]) is var view
                && view is ( > 0, > 2 and < InView, <= InView))
            {
                return new(
                    SpaceTime.Record(chain, new Ring(model, Kernel.Fast, Cells), Cells, 1),
                    Middle, view.Headway, view.OtherHeadway, view.Behind);
            }
        }
    }
}
