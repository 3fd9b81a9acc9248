using Nasch.Models.SingleLane;
using Nasch.Models.Symmetric;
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
        width.Run<IChain>(model.Lanes == 2 ? new TwoLaneChains(model, start, key) : new OneLane(model, start, key));

    /// <summary>Whether cars move one at a time: on request, or because a user's rule has no kernel.</summary>
    public static bool IsCarByCar(Model model, Kernel kernel) => kernel == Kernel.Plain || !model.Rule.IsBuiltIn;

    public static string Name(Model model, Kernel kernel) =>
        IsCarByCar(model, kernel) ? "plain" : VectorWidths.Widest.Name();

    private static IChain Plain(Model model, Traffic start, StreamKey key)
    {
        StreamKey slowdowns = key.For(Purpose.Slowdown);
        if (model.Lanes == 2)
        {
            var laneChanges = new TwisterCoins(model.PChange, key.For(Purpose.LaneChange));
            return new PlainTwoLaneChain(model, start, new TwisterCoins(model.P, slowdowns), laneChanges);
        }

        return model.Rule is SsepRule
            ? new PlainSsepChain(start, new TwisterCoins(model.P, slowdowns))
            : new PlainChain(model, start, new Dice(new Twister(slowdowns)));
    }

    private sealed class OneLane(Model model, Traffic start, StreamKey key) : IWordTask<IChain>
    {
        public IChain Run<TWord>()
            where TWord : struct, IWord<TWord> => model.Rule switch
            {
                ISlicedRule => new StripedChain<TWord>(model, start, key),
                SsepRule => new SlicedSsepChain<TWord>(model, start, key),
                _ => new PlainChain(model, start, new Dice(new XoshiroWords<TWord>(key.For(Purpose.Slowdown)))),
            };
    }
}
