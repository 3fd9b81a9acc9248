using Nasch.Circuits;
using Nasch.Language;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>What 512 drivers see, as wires of a circuit.</summary>
/// <param name="Situation">The road round them.</param>
/// <param name="Vmax">Their top speeds.</param>
/// <param name="Coins">A random bit for each of the rule's <see cref="SlicedRule.Coins"/>.</param>
internal sealed record Drivers(Situation Situation, Number Vmax, Bit[] Coins)
{
    public Number Speed => Situation.Sees(Sense.Speed);

    public Number Gap => Situation.Sees(Sense.Gap);

    /// <summary>The speed after accelerating and braking.</summary>
    public Number SafeSpeed => Number.Min(Number.Min(Speed + 1, Vmax), Gap);

    public static Number Dawdle(Number speed, Bit where) => (speed - (where & speed.IsTrue)).Within(0, speed.High);
}

/// <summary>A source of random bits: their probability, and their stream within that of a chain.</summary>
/// <remarks>That of a text rule has the site of its chance.</remarks>
internal sealed record Coin(double P, Func<StreamKey, StreamKey> Stream, int Site = 0);

/// <summary>The bit-parallel twin of a <see cref="Rule"/>, for all the kinds of one model.</summary>
/// <param name="Name">Equal names mean equal gates.</param>
/// <param name="Vmax">The top speed of any kind.</param>
/// <param name="Coins">What it tosses for each car in each step.</param>
/// <param name="Decide">Adds its gates.</param>
internal sealed record SlicedRule(object Name, int Vmax, IReadOnlyList<Coin> Coins, Func<Drivers, Decision> Decide)
{
    /// <inheritdoc cref="Proof.SightOf"/>
    public Func<Sense, int> SightOf { get; init; } = gap => gap == Sense.Gap ? Vmax : 0;

    public int Sight => SightOf(Sense.Gap);

    public int LeaderSight => SightOf(Sense.LeaderGap);

    /// <summary>What it senses beside the vehicle's own speed, states and kind.</summary>
    public IReadOnlyList<Sense> Reads { get; init; } = [Sense.Gap];

    /// <summary>Whether it reads what its leader has worked out in the same step.</summary>
    public bool HasStages { get; init; }

    public bool SeesLeaderAlone => !HasStages && !Reads.Any(sense => sense.IsBehind);

    /// <inheritdoc cref="Proof.HeedsUnseen"/>
    public bool HeedsUnseen { get; init; }

    public int MemoryDigits { get; init; }

    public int KindDigits { get; init; }

    /// <summary>Whether it may read what its leader does, and so drive further than its gap.</summary>
    public bool HeedsLeader { get; init; }

    /// <summary>For a built-in rule. Its first coin has the probability p, and a second one p0.</summary>
    public static SlicedRule Of(Model model, Func<Drivers, Number> nextSpeed)
    {
        if (model.Kinds is [_, _, ..] kinds)
            return OfKinds(kinds, nextSpeed);
        Coin withP = new(model.P, key => key.For(Purpose.Slowdown));
        Coin[] coins = model.UsesP0 ? [withP, new(model.P0, key => key.For(Purpose.SlowStart))] : [withP];
        return new((model.Rule, model.Vmax), model.Vmax, coins, cars => new(nextSpeed(cars), 0));
    }

    /// <summary>The same gates serve all kinds, since a vehicle's kind selects its vmax and its coins.</summary>
    private static SlicedRule OfKinds(IReadOnlyList<Kind> kinds, Func<Drivers, Number> nextSpeed)
    {
        // For each kind and coin of the rule, a toss as a text rule would have it.
        Dictionary<int, Toss[]> tosses = kinds.Index().ToDictionary(
            kind => kind.Item.Number,
            kind => Of(kind.Item.Alone, nextSpeed).Coins
                .Select((coin, site) => new Toss((site * kinds.Count) + kind.Index, coin.P)).ToArray());
        List<Toss> drawn =
            [.. kinds.SelectMany(kind => tosses[kind.Number]).Where(one => one.Probability is > 0 and < 1)];
        Decision Decide(Drivers all)
        {
            Number ByKind(Func<Kind, Number> of) =>
                Gates.ByKind(all.Situation.Sees(Sense.Kind), [.. kinds.OrderBy(kind => kind.Number).Select(of)]);
            Bit Falls(Toss toss) => drawn.Contains(toss) ? all.Coins[drawn.IndexOf(toss)] : toss.Probability == 1;
            Bit[] coins = [.. tosses[0].Select((_, site) => ByKind(kind => Falls(tosses[kind.Number][site])).IsTrue)];
            return new(nextSpeed(new(all.Situation, ByKind(kind => kind.Vmax), coins)), 0);
        }

        Model model = kinds[0].Model;
        string name = string.Join(' ', kinds.Select(kind => Words.Of($"{kind.Vmax},{kind.P},{kind.Alone.P0}")));
        return new((model.Rule, name), model.TopSpeed, [.. drawn.Select(TextRule.CoinOf)], Decide)
        {
            KindDigits = Number.DigitsFor(kinds.Count - 1),
        };
    }
}
