using Nasch.Models.SingleLane;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>The one place that knows which code runs which model.</summary>
internal static class Chains
{
    public static IChain Start(Model model, Kernel kernel, Traffic start, StreamKey key) =>
        kernel == Kernel.Fast
            ? Fast(model, start, key, VectorWidths.Widest)
            : new PlainChain(model, start, new TwisterCoins(model.P, key.For(Purpose.Slowdown)));

    public static IChain Fast(Model model, Traffic start, StreamKey key, VectorWidth width) =>
        width.Run(new StripedChains(model, start, key));

    public static string Name(Kernel kernel) => kernel == Kernel.Fast ? VectorWidths.Widest.Name() : "plain";
}
