using Nasch.Randomness;

namespace Nasch.Models.Families;

/// <summary>The plain interpreter, for what no kernel accepts.</summary>
internal sealed class CarByCarFamily : Family
{
    public override IReadOnlyList<Offer> Offers { get; } =
    [
        .. from isRoad in (bool[])[false, true]
           let any = new Offer(Drives) { IsRoad = isRoad, HasCells = true }
           from offer in (Offer[])[any, any with { IsContinuous = true, Lanes = (1, 1) }]
           select offer,
    ];

    public override IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key) => system is Ring
        ? CarByCar(system, start, new Dice(new XoshiroWords<TWord>(key.For(Purpose.Slowdown))))
        : StartPlain(system, start, key);

    public override double StepNanoseconds(RoadSystem system) => CarByCarNanoseconds(system, 2.5);

    private static bool Drives(Rule rule) => rule.Update == Update.Parallel;
}
