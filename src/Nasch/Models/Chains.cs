using Nasch.Models.Open;
using Nasch.Models.SingleLane;
using Nasch.Models.Symmetric;
using Nasch.Models.TwoLane;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>The one place that knows which code runs which model.</summary>
internal static class Chains
{
    public static IChain Start(Model model, Kernel kernel, Traffic start, StreamKey key, bool sharesCoins = true) =>
        kernel == Kernel.Fast ? Fast(model, start, key, VectorWidths.Widest, sharesCoins) : Plain(model, start, key);

    public static IChain Fast(Model model, Traffic start, StreamKey key, VectorWidth width, bool sharesCoins = true) =>
        width.Run(new FastChain(model, start, key, sharesCoins));

    public static IOpenRoads Start(OpenRoad road, Traffic start, StreamKey key, VectorWidth? width = null) =>
        IsCarByCar(road.Model, road.Kernel)
            ? new PlainRoads(road, start, new Dice(new Twister(key.For(Purpose.Slowdown))))
            : (width ?? VectorWidths.Widest).Run(new FastRoads(road, start, key));

    /// <summary>Whether cars move one at a time: on request, or because a user's class has no kernel.</summary>
    public static bool IsCarByCar(Model model, Kernel kernel) => kernel == Kernel.Plain || !model.Rule.HasKernel;

    public static string Name(Model model, Kernel kernel) =>
        IsCarByCar(model, kernel) ? "plain" : VectorWidths.Widest.Name();

    private static IChain Plain(Model model, Traffic start, StreamKey key)
    {
        if (model.Rule is HalfStepRule rule)
        {
            IEnumerable<ICoins> coins =
                rule.Coins(model).Select((p, coin) => new TwisterCoins(p, key.For(Purpose.Chance, coin)));
            return new PlainHalfStepChain(model, start, [.. coins]);
        }

        if (model is { HasTrucks: true, Lanes: 1 })
            return new TruckLane(Plain(TruckLane.AsOneKind(model), start, key));

        StreamKey slowdowns = key.For(Purpose.Slowdown);
        if (model.Lanes == 2)
        {
            var laneChanges = new TwisterCoins(model.PChange, key.For(Purpose.LaneChange));
            TwisterCoins? trucks = model.HasTrucks ? new(model.POfTrucks, slowdowns.For(Purpose.Trucks)) : null;
            return new PlainTwoLaneChain(model, start, new TwisterCoins(model.P, slowdowns), laneChanges, trucks);
        }

        return model.Rule is SsepRule
            ? new PlainSsepChain(start, new TwisterCoins(model.P, slowdowns))
            : new PlainChain(model, start, new Dice(new Twister(slowdowns)));
    }

    private sealed class FastRoads(OpenRoad road, Traffic start, StreamKey key) : IWordTask<IOpenRoads>
    {
        public IOpenRoads Run<TWord>()
            where TWord : struct, IWord<TWord> => new SlicedRoads<TWord>(road, start, key);
    }

    private sealed class FastChain(Model model, Traffic start, StreamKey key, bool sharesCoins) : IWordTask<IChain>
    {
        public IChain Run<TWord>()
            where TWord : struct, IWord<TWord> => model.Rule switch
            {
                _ when model.Lanes == 2 => new TwoLaneChain<TWord>(model, start, key, sharesCoins),
                HalfStepRule => new SlicedHalfStepChain<TWord>(model, start, key),
                _ when model.HasTrucks =>
                    new TruckLane(new FastChain(TruckLane.AsOneKind(model), start, key, sharesCoins).Run<TWord>()),
                var rule when rule.Sliced(model) is { } sliced => new StripedChain<TWord>(sliced, start, key),
                SsepRule => new SlicedSsepChain<TWord>(model, start, key),
                _ => new PlainChain(model, start, new Dice(new XoshiroWords<TWord>(key.For(Purpose.Slowdown)))),
            };
    }
}
