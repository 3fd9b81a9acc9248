using System.Collections.Concurrent;
using Nasch.Circuits;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.OneLane;

/// <summary>One closed lane, with planes over the cars.</summary>
internal sealed class OneLaneFamily : Family
{
    // Its rows are the widest that a rule can have.
    private const int LongestRing = 1_000_000_000;

    private static readonly ConcurrentDictionary<object, int> RowInstructions = [];

    public override IReadOnlyList<Offer> Offers { get; } =
        [new(rule => rule is { HasKernel: true, Update: Update.Parallel }) { Lanes = (1, 1) }];

    public override bool Suits(Composition parts) => RuleOf(parts.Model) is { SeesLeaderAlone: true };

    public override IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key) =>
        new StripedChain<TWord>(RuleOf(system.Model), system.Parts.Tails, start, key);

    public override IChain StartPlain(RoadSystem system, Traffic start, StreamKey key) =>
        base.StartPlain(AsStored(system), start, key);

    public override double StepNanoseconds(RoadSystem system)
    {
        SlicedRule rule = RuleOf(system.Model);
        double gates = rule is { HeedsLeader: false, KindDigits: 0 }
            ? 1.1 + (1.5 * Number.DigitsFor(rule.Vmax))
            : NanosecondsPerInstruction * RowInstructions.GetOrAdd(rule.Name, _ => InstructionsOf(rule));
        return Walk(system.Cars, gates + Masks(rule.Coins.Select(coin => coin.P)));
    }

    public override double PlainStepNanoseconds(RoadSystem system) => base.PlainStepNanoseconds(AsStored(system));

    public override Func<Ring, StreamKey, Traffic>? ExactState(Model model) =>
        model is { HasTasepGaps: true, P: > 0 and < 1 } ? TasepSampler.Draw : null;

    private static SlicedRule RuleOf(Model model) => model.Rule.Sliced(model)!;

    /// <summary>With kinds, stored plans of NaSch draw as its text does: nothing at p = 0 or 1.</summary>
    private static RoadSystem AsStored(RoadSystem system) => system.Model is { Rule: NaschRule, HasTrucks: true }
        ? system with { Model = system.Model with { Rule = Gallery.Find("nasch-text")! } }
        : system;

    private static int InstructionsOf(SlicedRule rule)
    {
        var layout = new RowLayout(rule, LongestRing);
        return new Instructions(layout.Deciding(VectorWidth.Bits512)).Count
            + (layout.ShownGapBits > 0 ? new Instructions(layout.Moving(VectorWidth.Bits512)).Count : 0);
    }
}
