using System.Collections.Concurrent;
using Nasch.Circuits;
using Nasch.Language;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.Lanes;

/// <summary>Any rule that has gates, on a ring of any lanes and kinds, with planes over the cells.</summary>
internal sealed class LanesFamily : Family
{
    // A scan counts the cells up to a rule's sight, and takes that many to forget how it began.
    private const int LongestSight = 1023;

    // What closing the ring costs each scan.
    private const double NanosecondsPerSweep = 250;

    private static readonly ConcurrentDictionary<object, int> RowInstructions = [];

    public override IReadOnlyList<Offer> Offers { get; } =
        [new(rule => rule is { HasKernel: true, Update: Update.Parallel })];

    public override int ShortestRing => Plane.Lanes;

    public override bool Suits(Composition parts) => RulesOf(parts).All(rule =>
        rule is not null && rule.Reads.Where(sense => sense.What == Feature.Gap)
            .Append(Sense.LeaderGap).Max(rule.SightOf) <= LongestSight);

    public override IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key) =>
        new LanesChain<TWord>(system.Parts, start, key);

    public override double StepNanoseconds(RoadSystem system)
    {
        SlicedRule[] rules = [.. RulesOf(system.Parts).OfType<SlicedRule>()];
        var gates = new LaneGates(system.Parts, rules[0]);
        int lanes = system.Model.Lanes;
        static int Count(Action<Scan> describe)
        {
            var scan = new Scan(new(VectorWidth.Bits512), isDry: false);
            describe(scan);
            return new Instructions(scan.Circuit).Count + (2 * scan.Circuit.Outputs.Count);
        }

        int instructions = RowInstructions.GetOrAdd((gates.Name, rules[^1].Name), _ =>
            (lanes * (Count(gates.Decide) + Count(gates.Move)
                + rules.Sum(rule => Count(scan => gates.LookBehind(scan, rule)))))
            + rules[1..].Sum(rule => Count(scan => gates.Wish(scan, rule))));
        double masks = lanes * Masks(rules.SelectMany(rule => rule.Coins).Select(coin => coin.P));
        return (NanosecondsPerSweep * lanes * (1 + rules.Length))
            + Walk(system.Length, (NanosecondsPerInstruction * instructions) + masks, furtherRows: 20);
    }

    private static IEnumerable<SlicedRule?> RulesOf(Composition parts) =>
        new[] { parts.Rule, parts.LaneText }.OfType<Rule>().Select(rule => rule.Sliced(parts.Model));
}
