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

    /// <exception cref="RuleTextException">With a situation in which it fails.</exception>
    public Proof(BoundRule rule)
    {
        this.rule = rule;
        Situation<Number> car = Wires(0);
        Decision own = Decide(car, 0), leader = Decide(Wires(1), 1);
        Bit possible = IsPossible(0) & IsPossible(1), faulty = possible & own.IsFaulty;
        Number room = Number.Min(car.Gap, rule.Vmax);
        Number move = circuit.Read(Stream(1, Input.Move), 0, (1 << Number.DigitsFor(rule.Vmax)) - 1);
        Bit collides = possible & (own.Speed > room + move).IsTrue;
        Bit leaderMoves = IsPossible(2) & Number.Equal(leader.Speed, move).IsTrue;
        Bit heedsGap = possible & Differs(own, car with { Gap = WidestGap });
        Bit heedsLeaderGap = possible & Differs(own, car with { LeaderGap = WidestGap });

        (int, int) Solve(Solver solver)
        {
            if ((solver.Find(faulty) ?? solver.Find(collides, leaderMoves, IsUnseen)) is { } found)
                throw Shown(found).Fault();
            int SightOf(Bit heeds, int stream) => (int)(solver.Find(heeds, stream)?[stream] + 1 ?? 0);
            return (SightOf(heedsGap, Stream(0, Input.Gap)), SightOf(heedsLeaderGap, Stream(1, Input.Gap)));
        }

        // Sums are smallest with all numbers digit by digit, and products of speeds with the speeds first.
        foreach (int firstStreams in (int[])[0, Stream(0, Input.Gap)])
        {
            try
            {
                (Sight, LeaderSight) = Solve(new Solver(circuit, firstStreams));
                return;
            }
            catch (InsufficientMemoryException)
            {
                continue;
            }
        }

        throw new RuleTextException(rule.Text.LastSet(Names.Speed), "the rule is too intricate to be shown safe. "
            + "Bound the numbers that it multiplies, as in min(gap, 20).");
    }

    private enum Input
    {
        Speed,
        Gap,
        Memory,
        Move,
        FirstToss,
    }

    /// <summary>The gap from which on the rule acts as on an empty road.</summary>
    public int Sight { get; }

    /// <summary>The same for the leader's gap. It is 0 where that has no effect.</summary>
    public int LeaderSight { get; }

    /// <summary>In the order of the text, and at one place by rising probability.</summary>
    public IReadOnlyList<Toss> Tosses => [.. tosses.OrderBy(toss => (toss.Site, toss.Probability))];

    private static int Stream(int car, Input input) => (3 * (int)input) + car;

    /// <summary>What the leader's move depends on, and its follower does not know.</summary>
    private static bool IsUnseen(int stream) =>
        stream % 3 == 2 || (stream % 3 == 1 && stream >= Stream(0, Input.FirstToss));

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
        circuit.Read(Stream(whose, input), 0, input switch
        {
            Input.Speed => rule.Vmax,
            Input.Gap => WidestGap,
            _ => (1 << rule.MemoryDigits) - 1,
        }));

    /// <summary>Digits can hold more than a number's range, and such values are no situation.</summary>
    private Bit IsPossible(int car)
    {
        Bit Within(Input input, int plane, int highest) =>
            ~(circuit.Read(Stream(car, input), plane, (1L << Number.DigitsFor(highest)) - 1) > highest).IsTrue;
        return rule.States.Aggregate(
            Within(Input.Speed, 0, rule.Vmax),
            (all, state) => all & Within(Input.Memory, state.Shift, state.High - state.Low));
    }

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
