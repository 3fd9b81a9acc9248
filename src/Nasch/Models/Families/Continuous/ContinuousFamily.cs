using System.Collections.Concurrent;
using Nasch.Circuits;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.Continuous;

/// <summary>512 copies of one lane in continuous time, with planes over the cells.</summary>
internal sealed class ContinuousFamily : Family
{
    // Drawing a tick, and each of its coins. One near a line comes alone.
    private const double TickNanoseconds = 1.3, CoinNanoseconds = 0.5, AloneNanoseconds = 25, UnitNanoseconds = 400;

    private static readonly ConcurrentDictionary<object, double> Costs = [];

    public override IReadOnlyList<Offer> Offers { get; } =
    [
        .. from isRoad in (bool[])[false, true]
           select new Offer(rule => rule is { HasKernel: true, Update: Update.Parallel })
           {
               IsRoad = isRoad, Lanes = (1, 1), IsContinuous = true, HasCells = true,
           },
    ];

    public override bool Suits(Composition parts) => new Ring(
        parts.Model, Kernel.Fast, parts.Model.Cells?.Length ?? 1, 0)
        .Zones().DistinctBy(zone => zone.Number)
        .All(zone => zone.Model.Rule.Sliced(zone.Model) is { } rule && Window.Of(rule, parts) is not null);

    public override IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key) => system is Ring ring
        ? new ClockedRings<TWord>(ring, start, key)
        : new ClockedRoads<TWord>((OpenRoad)system, start, key);

    public override double StepNanoseconds(RoadSystem system)
    {
        // Planners price many lengths of a ring, whose cells are all alike.
        const int Typical = 1000;
        if (system is Ring { Model.Cells: null } bare)
        {
            return UnitNanoseconds + ((double)system.Length / Typical * Costs.GetOrAdd(
                (bare.Model with { Density = 0 }).StreamName + bare.SkipsSpeeds,
                _ => TicksNanoseconds((bare with { Length = Typical }).AsRoad, bare.SkipsSpeeds is null)));
        }

        return UnitNanoseconds + TicksNanoseconds(system as OpenRoad ?? ((Ring)system).AsRoad, keepsSpeeds: true);
    }

    /// <summary>The TASEP makes all arrangements of its gaps equally likely.</summary>
    public override Func<Ring, StreamKey, Traffic>? ExactState(Model model) =>
        model is { HasTasepGaps: true, P: < 1 } ? Scattered : null;

    private static Traffic Scattered(Ring ring, StreamKey key)
    {
        int tail = ring.Parts.Tails[0];
        Traffic scattered = Starts.Scattered(ring.Model, ring.Length - (ring.Cars * tail), ring.Cars, key);
        return tail == 0
            ? scattered
            : Bodies.Inflated(scattered, tail, new RandomStream(key.For(Purpose.Leg)).NextBelow(ring.Length));
    }

    private static double TicksNanoseconds(OpenRoad road, bool keepsSpeeds)
    {
        (Model first, TickCircuit gates) = (road.Zones()[0].Model, TickCircuit.For(road, keepsSpeeds));
        SlicedRule rule = first.Rule.Sliced(first)!;
        Coin[] coins = TickCircuit.Tossed(rule);
        double gated = Costs.GetOrAdd((rule.Name, coins.Length, gates), _ =>
            new Instructions(gates.Of(first, rule, null, VectorWidth.Bits512)) is var code
                ? NanosecondsPerInstruction * (code.Count + code.Loads.Count + code.Stores.Count)
                : 0);
        int lines = 1 + road.Layout.Lights.Count + road.Layout.Ramps.Count + road.Layout.Detectors.Count;
        double alone = Math.Min(((double)lines * gates.Window.Ahead / road.Length) + (road.IsClosed ? 0 : 0.05), 1);
        return SharedClocks<Word512>.TicksOf(road) * (TickNanoseconds + gated + (alone * AloneNanoseconds)
            + (CoinNanoseconds * coins.Length) + (Masks(coins.Select(coin => coin.P)) / Plane.Words));
    }
}
