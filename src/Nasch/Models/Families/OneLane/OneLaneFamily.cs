using System.Collections.Concurrent;
using Nasch.Circuits;
using Nasch.Language;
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
    [
        new(rule => rule is TextRule, IsOpen: false, Lanes: [1], Kinds: [1]),
        new(rule => rule is { IsBuiltIn: true, Update: Update.Parallel }, IsOpen: false, Lanes: [1], Kinds: [1, 2]),
    ];

    /// <summary>
    /// A built-in rule's gates serve all kinds, since a vehicle's kind selects its vmax and its coins.
    /// </summary>
    public static SlicedRule RuleOf(Model model)
    {
        SlicedRule cars = model.Rule.Sliced(model)!;
        if (model.Parts.DistinctKinds is not [_, ..] kinds)
            return cars;

        // For each kind and coin of the rule, a toss as a text rule would have it.
        Toss[][] tosses =
        [
            .. kinds.Select((kind, place) => model.Rule.Sliced(kind.Apply(model))!.Coins
                .Select((coin, site) => new Toss((site * kinds.Count) + place, coin.P)).ToArray()),
        ];
        List<Toss> drawn = [.. tosses.SelectMany(own => own).Where(toss => toss.Probability is > 0 and < 1)];
        Decision Decide(Drivers all)
        {
            Number ByKind(Func<int, Number> of) => kinds.Index().SkipLast(1).Aggregate(
                of(kinds.Count - 1),
                (rest, kind) => Number.Select(Number.Equal(all.Kind, kind.Item.Number), of(kind.Index), rest));
            Bit Falls(Toss toss) => drawn.Contains(toss) ? all.Coins[drawn.IndexOf(toss)] : toss.Probability == 1;
            return cars.Decide(all with
            {
                Vmax = ByKind(place => kinds[place].Vmax),
                Coins = [.. cars.Coins.Select((_, site) => ByKind(place => Falls(tosses[place][site])).IsTrue)],
            });
        }

        return cars with
        {
            Name = (cars.Name, string.Join(' ', kinds), model.P0),
            Coins = [.. drawn.Select(TextRule.CoinOf)],
            Decide = Decide,
            KindDigits = Number.DigitsFor(kinds.Count - 1),
        };
    }

    public override IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key) =>
        new StripedChain<TWord>(RuleOf(system.Model), start, key);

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
        model is { IsTasep: true, P: > 0 and < 1 }
            ? (ring, key) => TasepSampler.Draw(ring.Model, ring.Length, ring.CarsPerLane, key)
            : null;

    /// <summary>With kinds, stored plans of NaSch draw as its text does: nothing at p = 0 or 1.</summary>
    private static RoadSystem AsStored(RoadSystem system) => system.Model.Parts is { Rule: NaschRule, Kinds.Count: > 1 }
        ? system with { Model = system.Model with { Rule = Gallery.Find("nasch-text")! } }
        : system;

    private static int InstructionsOf(SlicedRule rule)
    {
        var layout = new RowLayout(rule, LongestRing);
        return new Instructions(layout.Deciding(VectorWidth.Bits512)).Count
            + (layout.ShownGapBits > 0 ? new Instructions(layout.Moving(VectorWidth.Bits512)).Count : 0);
    }
}
