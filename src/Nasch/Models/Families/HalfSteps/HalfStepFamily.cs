using MathNet.Numerics.LinearAlgebra;
using Nasch.Randomness;
using Nasch.Theory;

namespace Nasch.Models.Families.HalfSteps;

/// <summary>The models of two kinds whose stationary state is a product over the cells.</summary>
internal sealed class HalfStepFamily : Family
{
    public override IReadOnlyList<Offer> Offers { get; } =
        [new(rule => rule.Update == Update.HalfSteps) { Lanes = (1, 1), Kinds = (2, 2), HasBodies = false }];

    public override bool StartsOnlyExactly => true;

    public override int CellsInUnit => 2;

    public override IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key) =>
        new SlicedHalfStepChain<TWord>(system.Model, start, key);

    public override IChain StartPlain(RoadSystem system, Traffic start, StreamKey key) => new PlainHalfStepChain(
        system.Model,
        start,
        [.. Coins(system.Model).Select((p, coin) => new TwisterCoins(p, key.For(Purpose.Chance, coin)))]);

    public override double StepNanoseconds(RoadSystem system) =>
        Walk(system.Length / 2, 2 * (2 + Masks(Coins(system.Model))), furtherRows: 3);

    public override double PlainStepNanoseconds(RoadSystem system) =>
        10 + ((10 + (5.0 * Coins(system.Model).Length)) * system.Length);

    public override Func<Ring, StreamKey, Traffic> ExactState(Model model) => ProductStart.Draw;

    public override TwoDensities ExactCurrents(Model model, Vector<double> densities)
    {
        var (left, right) = ((HalfStepRule)model.Rule).Weights(model);
        return ProductState.At(left, right, densities);
    }

    public override Refusal? Check(Model model) => model switch
    {
        { OwnKinds: not null } => new("kind", $"does not apply to {model.Rule}. Give its trucks by truck_share."),
        { P: 0 } => new("p", $"must be above 0 for {model.Rule}."),
        { TruckP: 0 } => new("truck_p", $"must be above 0 for {model.Rule}."),
        { CouplingOfLanes: not > 0 } => new("coupling", "must be above 0."),
        _ when Coins(model).Max() is > 1 and var chance => new(
            "coupling",
            Words.Of($"{model.CouplingOfLanes} makes a vehicle stay with the probability {chance:G6}, above 1.")),
        _ when model.Density * model.Parts.Kinds.Max(kind => kind.Share) is > 1 and var fullest =>
            new("density", Words.Of($"puts {fullest:G6} vehicles in each cell of one lane.")),
        _ => null,
    };

    private static double[] Coins(Model model) => ((HalfStepRule)model.Rule).Coins(model);
}
