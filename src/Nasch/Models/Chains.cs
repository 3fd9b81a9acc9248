using Nasch.Models.SingleLane;
using Nasch.Models.TwoLane;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>The one place that knows which code runs which model.</summary>
internal static class Chains
{
    public static IChain Start(Model model, Kernel kernel, Traffic start, StreamKey key) =>
        kernel == Kernel.Fast ? Fast(model, start, key, VectorWidths.Widest) : Plain(model, start, key);

    public static IChain Fast(Model model, Traffic start, StreamKey key, VectorWidth width) =>
        model.Lanes == 2
            ? width.Run(new TwoLaneChains(model, start, key))
            : width.Run(new StripedChains(model, start, key));

    public static string Name(Kernel kernel) => kernel == Kernel.Fast ? VectorWidths.Widest.Name() : "plain";

    private static IChain Plain(Model model, Traffic start, StreamKey key)
    {
        var slowdowns = new TwisterCoins(model.P, key.For(Purpose.Slowdown));
        if (model.Lanes == 1)
            return new PlainChain(model, start, slowdowns);
        var laneChanges = new TwisterCoins(model.PChange, key.For(Purpose.LaneChange));
        return new PlainTwoLaneChain(model, start, slowdowns, laneChanges);
    }
}
