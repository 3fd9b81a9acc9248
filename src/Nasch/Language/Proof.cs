using Nasch.Circuits;

namespace Nasch.Language;

/// <summary>
/// Shows that a rule raises no error, keeps its ranges and never reaches its leader, for all that some cars in a row
/// could sense and toss. It also finds how far the rule sees.
/// </summary>
internal sealed class Proof
{
    public const int MostTosses = 32;

    private readonly IReadOnlyList<BoundRule> kinds;
    private readonly CarsInARow cars;
    private readonly List<Toss> tosses = [];
    private readonly Dictionary<Sense, int> sights = [];

    /// <exception cref="RuleTextException">With a situation in which it fails.</exception>
    /// <exception cref="TooLargeException">It cannot be decided.</exception>
    public Proof(IReadOnlyList<BoundRule> kinds, bool movesAlone = false)
    {
        (this.kinds, cars) = (kinds, new(kinds));
        Func<int, Gates> row = Row();
        Decision own = row(0).Decide();
        Number gap = cars.Sees(0, Sense.Gap), move = cars.AnyMove(1);
        Bit possible = cars.ArePossible(_ => true), faulty = possible & own.IsFaulty;
        Bit passesGap = !Text.ChangesLanes & possible & (own.Speed > Number.Min(gap, cars.TopSpeed)).IsTrue;

        // A kernel knows the order of two headways even where both are beyond its sight.
        Decision ordered = Row(ordersFreely: true)(0).Decide();
        Bit Heeds((int, Sense) widened) => possible & ~Same(ordered, Row(ordersFreely: true, widened)(0).Decide());

        var gaps =
            cars.Inputs.Where(input => input.Sense.What == Feature.Gap).ToArray().ToDictionary(one => one, Heeds);
        HasCurves = row(0).HasCurves;
        Bit HeedsFar(Sense gap, Neighbour other)
        {
            Decision Far(Neighbour? hidden) =>
                Row(widened: CarsInARow.Owner(0, gap), hidden: hidden)(0).Decide();
            return possible & ~Same(Far(null), Far(other));
        }

        Bit heedsUnseen = !movesAlone
            ? false
            : HeedsFar(Sense.Gap, Neighbour.Leader) | HeedsFar(Sense.BackGap, Neighbour.Follower);
        Anticipates = cars.Solve(solver =>
        {
            if (solver.Find(faulty) is { } found)
                throw Shown(found).Fault();
            foreach (((int car, Sense sense), Bit heeds) in gaps)
            {
                int stream = cars.Stream(car, sense), sight = (int)(solver.Find(heeds, stream)?[stream] + 1 ?? 0);
                Sense seen = sense.Side != 0 || car == 0 ? sense
                    : sense with { Who = car > 0 ? Neighbour.Leader : Neighbour.Follower };
                sights[seen] = Math.Max(sight, SightOf(seen));
            }

            HeedsUnseen = movesAlone && solver.Find(heedsUnseen) is not null;
            return solver.Find(passesGap) is { } passing && (movesAlone ? throw Shown(passing).FaultAlone() : true);
        });
        if (!Anticipates)
            return;

        // The leader's move also depends on inputs that its follower does not know.
        HashSet<int> seenStreams = [.. cars.Circuit.Gates.Select(gate => gate.Port?.Stream).OfType<int>()];
        Bit collides = possible & (own.Speed > Number.Min(gap, cars.TopSpeed) + move).IsTrue;
        Bit leaderMoves = Same(row(1).Decide().Speed, move) & cars.ArePossible(car => car > 0);
        if (cars.Solve(solver => solver.Find(collides, leaderMoves, stream => !seenStreams.Contains(stream)))
            is { } hit)
        {
            throw Shown(hit).Fault();
        }
    }

    /// <summary>Whether a car may enter cells that its leader leaves.</summary>
    public bool Anticipates { get; }

    /// <summary>
    /// For a vehicle that moves alone, whether a neighbour matters however far away it is.
    /// </summary>
    public bool HeedsUnseen { get; private set; }

    /// <summary>Whether it takes a real function of a wide number.</summary>
    public bool HasCurves { get; }

    /// <summary>In the order of the text, and at one place by rising probability.</summary>
    public IReadOnlyList<Toss> Tosses => [.. tosses.OrderBy(toss => (toss.Site, toss.Probability))];

    private RuleText Text => kinds[0].Text;

    /// <summary>
    /// The width from which on a gap has the effect of an empty road. It is 0 where it has none. That of the leader
    /// counts for the cars before it too.
    /// </summary>
    public int SightOf(Sense gap) => sights.GetValueOrDefault(gap);

    private static Bit Same(Number a, Number b) => Number.Equal(a, b).IsTrue;

    private static Bit Same(Decision a, Decision b) => Same(a.Speed, b.Speed) & Same(a.Memory, b.Memory);

    private Counterexample Shown(Dictionary<int, long> found) => new(
        kinds,
        (car, sense) => (int)found.GetValueOrDefault(cars.Stream(car, sense)),
        (car, toss) => found.GetValueOrDefault(cars.Stream(car, CarsInARow.FirstToss + tosses.IndexOf(toss))) != 0);

    /// <summary>The gates of each car, which are made when they are first asked for.</summary>
    /// <param name="ordersFreely">Whether the order of two headways is an input of its own.</param>
    /// <param name="widened">A gap that is taken as the widest.</param>
    /// <param name="hidden">A neighbour of which all else is taken as 0.</param>
    private Func<int, Gates> Row(bool ordersFreely = false, (int, Sense)? widened = null, Neighbour? hidden = null)
    {
        Dictionary<int, Gates> made = [];
        Gates Of(int car)
        {
            Bit Order(Sense a, Sense b) =>
                cars.Circuit.Read(cars.Stream(car, CarsInARow.OrderInput), (3 * (a.Side + 1)) + b.Side + 1);
            Number Sees(Sense sense) =>
                sense.Who == hidden && CarsInARow.Owner(car, sense) != widened ? 0 : cars.Sees(car, sense, widened);
            var situation = new Situation(cars.Circuit, Sees)
            {
                IsLess = ordersFreely ? Order : null,
            };
            return made[car] = made.GetValueOrDefault(car)
                ?? new(kinds, situation, toss => Falls(car, toss)) { Leader = () => Of(car + 1) };
        }

        return Of;
    }

    private Bit Falls(int car, Toss toss)
    {
        if (!tosses.Contains(toss))
            tosses.Add(toss);
        return tosses.Count <= MostTosses
            ? cars.Circuit.Read(cars.Stream(car, CarsInARow.FirstToss + tosses.IndexOf(toss)), 0)
            : throw new TooLargeException(
                Text.Chances[toss.Site], $"its chances have over {MostTosses} probabilities in all");
    }
}
