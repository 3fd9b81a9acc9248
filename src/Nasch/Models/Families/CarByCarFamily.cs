using Nasch.Models.Plain;
using Nasch.Randomness;

namespace Nasch.Models.Families;

/// <summary>The plain interpreter, for what no kernel accepts.</summary>
internal sealed class CarByCarFamily : Family
{
    public override IReadOnlyList<Offer> Offers { get; } =
        [new(Drives, IsOpen: false, Lanes: [1, 2], Kinds: [1, 2]), new(Drives, IsOpen: true, Lanes: [1], Kinds: [1])];

    public override IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key) => system is Ring
        ? new PlainChain(system, start, new Dice(new XoshiroWords<TWord>(key.For(Purpose.Slowdown))))
        : StartPlain(system, start, key);

    public override double StepNanoseconds(RoadSystem system) => CarByCarNanoseconds(system, 2.5);

    private static bool Drives(Rule rule) => rule.Update == Update.Parallel;
}
