using Nasch.Circuits;
using static Nasch.Language.CarsInARow;

namespace Nasch.Language;

/// <summary>
/// Shows that a rule keeps its ranges and never reaches its leader, for every speed, gap, memory and toss of three cars
/// in a row. It also finds how far the rule sees.
/// </summary>
internal sealed class Proof
{
    public const int MostTosses = 32;

    private readonly BoundRule rule;
    private readonly CarsInARow cars;
    private readonly List<Toss> tosses = [];

    /// <exception cref="RuleTextException">With a situation in which it fails.</exception>
    public Proof(BoundRule rule)
    {
        (this.rule, cars) = (rule, new(rule));
        Situation<Number> car = cars.Wires(0);
        Decision own = Decide(car, 0), leader = Decide(cars.Wires(1), 1);
        Bit possible = cars.IsPossible(0) & cars.IsPossible(1), faulty = possible & own.IsFaulty;
        Number room = Number.Min(car.Gap, rule.Vmax), move = cars.AnyMove(1);
        Bit collides = possible & (own.Speed > room + move).IsTrue;
        Bit leaderMoves = cars.IsPossible(2) & Number.Equal(leader.Speed, move).IsTrue;
        Bit heedsGap = possible & Differs(own, car with { Gap = WidestGap });
        Bit heedsLeaderGap = possible & Differs(own, car with { LeaderGap = WidestGap });

        (Sight, LeaderSight) = cars.Solve(solver =>
        {
            if ((solver.Find(faulty) ?? solver.Find(collides, leaderMoves, IsUnseen)) is { } found)
                throw Shown(found).Fault();
            int SightOf(Bit heeds, int stream) => (int)(solver.Find(heeds, stream)?[stream] + 1 ?? 0);
            return (SightOf(heedsGap, Stream(0, Input.Gap)), SightOf(heedsLeaderGap, Stream(1, Input.Gap)));
        });
    }

    /// <summary>The gap from which on the rule acts as on an empty road.</summary>
    public int Sight { get; }

    /// <summary>The same for the leader's gap. It is 0 where that has no effect.</summary>
    public int LeaderSight { get; }

    /// <summary>In the order of the text, and at one place by rising probability.</summary>
    public IReadOnlyList<Toss> Tosses => [.. tosses.OrderBy(toss => (toss.Site, toss.Probability))];

    /// <summary>What the leader's move depends on, and its follower does not know.</summary>
    private static bool IsUnseen(int stream) =>
        CarOf(stream) == 2 || (CarOf(stream) == 1 && stream >= Stream(0, Input.FirstToss));

    private Counterexample Shown(Dictionary<int, long> found)
    {
        long Value(int car, Input input) => found.GetValueOrDefault(Stream(car, input));
        bool Falls(int car, Toss toss) => Value(car, Input.FirstToss + tosses.IndexOf(toss)) != 0;
        return new(rule, Pair(0, Value), Pair(1, Value), Falls);
    }

    private Decision Decide(Situation<Number> situation, int car) => Lowering.Of(rule, cars.Circuit, situation, toss =>
    {
        if (!tosses.Contains(toss))
            tosses.Add(toss);
        return tosses.Count <= MostTosses
            ? cars.Circuit.Read(Stream(car, Input.FirstToss + tosses.IndexOf(toss)), 0)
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
