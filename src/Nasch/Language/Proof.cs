using Nasch.Circuits;
using Nasch.Simd;

namespace Nasch.Language;

/// <summary>
/// Shows that a rule keeps its ranges and never reaches its leader, for every speed, gap, memory and toss of three cars
/// in a row. It also finds how far the rule sees.
/// </summary>
internal sealed class Proof
{
    public const int MostTosses = 32;

    // No ring is longer.
    private const int WidestGap = (1 << 30) - 1;

    private readonly BoundRule rule;
    private readonly Circuit circuit = new(VectorWidth.Bits512);
    private readonly List<Toss> tosses = [];
    private Bit possible = true;

    /// <exception cref="RuleTextException">With a situation in which it fails.</exception>
    public Proof(BoundRule rule)
    {
        this.rule = rule;
        Situation<Number> car = Wires(0);
        Decision own = Decide(car, 0), leader = Decide(Wires(1), 1);
        Bit collides = (own.Speed > Number.Min(car.Gap, rule.Vmax) + leader.Speed).IsTrue;
        Bit heedsGap = Differs(own, car with { Gap = WidestGap });
        Bit heedsLeaderGap = Differs(own, car with { LeaderGap = WidestGap });
        (Bit faulty, collides) = (own.IsFaulty & possible, collides & possible);
        (heedsGap, heedsLeaderGap) = (heedsGap & possible, heedsLeaderGap & possible);

        var solver = new Solver(circuit);
        int SightOf(Bit heeds, int stream) => (int)(solver.Find(heeds, stream)?[stream] + 1 ?? 0);
        try
        {
            if ((solver.Find(faulty) ?? solver.Find(collides)) is { } found)
                throw Shown(found).Fault();
            (Sight, LeaderSight) =
                (SightOf(heedsGap, Stream(0, Input.Gap)), SightOf(heedsLeaderGap, Stream(1, Input.Gap)));
        }
        catch (InsufficientMemoryException)
        {
            throw new RuleTextException(rule.Text.LastSet(Names.Speed), "the rule is too intricate to be shown safe. "
                + "Bound the numbers that it multiplies, as in min(gap, 20).");
        }
    }

    private enum Input
    {
        Speed,
        Gap,
        Memory,
        FirstToss,
    }

    /// <summary>The gap from which on the rule acts as on an empty road.</summary>
    public int Sight { get; }

    /// <summary>The same for the leader's gap. It is 0 where that has no effect.</summary>
    public int LeaderSight { get; }

    /// <summary>In the order of the text, and at one place by rising probability.</summary>
    public IReadOnlyList<Toss> Tosses => [.. tosses.OrderBy(toss => (toss.Site, toss.Probability))];

    private static int Stream(int car, Input input) => (3 * (int)input) + car;

    private static Situation<T> Pair<T>(int car, Func<int, Input, T> of) => new(
        of(car, Input.Speed), of(car, Input.Gap), of(car, Input.Memory),
        of(car + 1, Input.Speed), of(car + 1, Input.Gap), of(car + 1, Input.Memory));

    private Counterexample Shown(Dictionary<int, long> found)
    {
        long Value(int car, Input input) => found.GetValueOrDefault(Stream(car, input));
        bool Falls(int car, Toss toss) => Value(car, Input.FirstToss + tosses.IndexOf(toss)) != 0;
        return new(rule, Pair(0, Value), Pair(1, Value), Falls);
    }

    private Situation<Number> Wires(int car) => Pair(car, (whose, input) =>
    {
        int stream = Stream(whose, input);
        if (input == Input.Speed)
            Limit(stream, 0, rule.Vmax);
        foreach (StateField state in input == Input.Memory ? rule.States : [])
            Limit(stream, state.Shift, state.High - state.Low);
        int fullMemory = (1 << rule.MemoryDigits) - 1;
        return circuit.Read(stream, 0, input == Input.Speed ? rule.Vmax : input == Input.Gap ? WidestGap : fullMemory);
    });

    /// <summary>Digits can hold more than a number's range, and such values are no situation.</summary>
    private void Limit(int stream, int plane, int highest) =>
        possible &= ~(circuit.Read(stream, plane, (1L << Number.DigitsFor(highest)) - 1) > highest).IsTrue;

    private Decision Decide(Situation<Number> situation, int car) => Lowering.Of(rule, circuit, situation, toss =>
    {
        if (!tosses.Contains(toss))
            tosses.Add(toss);
        return tosses.Count <= MostTosses
            ? circuit.Read(Stream(car, Input.FirstToss + tosses.IndexOf(toss)), 0)
            : throw new RuleTextException(
                rule.Text.Chances[toss.Site],
                $"a rule may have {MostTosses} chances, where each probability that one can have counts apart.");
    });

    private Bit Differs(Decision own, Situation<Number> changed)
    {
        Decision other = Decide(changed, 0);
        return ~(Number.Equal(own.Speed, other.Speed).IsTrue & Number.Equal(own.Memory, other.Memory).IsTrue);
    }
}
