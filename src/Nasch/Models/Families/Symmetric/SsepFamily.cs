using Nasch.Randomness;

namespace Nasch.Models.Families.Symmetric;

/// <summary>The symmetric exclusion process, in whose stationary state all arrangements are equally likely.</summary>
internal sealed class SsepFamily : Family
{
    public override IReadOnlyList<Offer> Offers { get; } =
        [new(rule => rule.Update == Update.Swaps) { Lanes = (1, 1), Kinds = (1, 1), HasBodies = false }];

    public override IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key) =>
        new SlicedSsepChain<TWord>(system.Model, start, key);

    public override IChain StartPlain(RoadSystem system, Traffic start, StreamKey key) =>
        new PlainSsepChain(start, new TwisterCoins(system.Model.P, key.For(Purpose.Slowdown)));

    public override double StepNanoseconds(RoadSystem system) => Walk(system.Length, 2 + Masks([system.Model.P]));

    public override double PlainStepNanoseconds(RoadSystem system) => 10 + (6.0 * system.Length);

    public override Func<Ring, StreamKey, Traffic> ExactState(Model model) =>
        (ring, key) => Starts.Scattered(ring.Model, ring.Length, ring.CarsPerLane, key);
}
