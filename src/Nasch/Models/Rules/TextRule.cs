using System.Collections.Concurrent;
using Nasch.Circuits;
using Nasch.Language;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>
/// A speed rule or a lane rule in text, with a value for each of its parameters. Comments and layout do not tell two
/// apart.
/// </summary>
internal sealed class TextRule : Rule
{
    private static readonly ConcurrentDictionary<(string Name, string Source, bool), Lazy<ProvenRule>> Proofs = [];

    public TextRule(RuleText text, IReadOnlyDictionary<string, double>? values = null)
    {
        Text = text;
        Defaults = new OrderedDictionary<string, double>(
            text.Parameters.Select(one => KeyValuePair.Create(one.Name, BoundRule.DefaultOf(text, one))));
        Parameters = values ?? Defaults;
        Key = $"text-{text.Digest}" + string.Concat(Parameters.Select(one => Words.Of($",{one.Key}={one.Value}")));
    }

    public RuleText Text { get; }

    /// <summary>Where the text came from, for messages.</summary>
    public string Origin { get; init; } = "the rule";

    /// <summary>Whether every step is checked, in place of a proof.</summary>
    public bool SkipsProof { get; init; }

    /// <summary>One that follows from vmax, p or another parameter is NaN here.</summary>
    public IReadOnlyDictionary<string, double> Defaults { get; }

    /// <summary>Likewise, with the values that were set.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    public override string Name => field ??= Gallery.NameOf(Text) ?? "text-rule";

    internal override string Key { get; }

    public TextRule With(string parameter, double value) =>
        !Parameters.ContainsKey(parameter) ? this : new(
            Text, new OrderedDictionary<string, double>(Parameters) { [parameter] = value })
        {
            Origin = Origin,
            SkipsProof = SkipsProof,
        };

    public TextRule WithoutProof() => new(Text, Parameters) { Origin = Origin, SkipsProof = true };

    /// <summary>With each state at its lowest value, nobody behind, and 0 for what the leader works out.</summary>
    public override int NextSpeed(Car car, Model model, Dice dice)
    {
        int[] senses = new int[Sense.Count];
        (senses[Sense.Speed.Index], senses[Sense.LeaderSpeed.Index]) = (car.Speed, car.LeaderSpeed);
        (senses[Sense.Gap.Index], senses[Sense.LeaderGap.Index]) = (car.Gap, car.LeaderGap);
        senses[Sense.BackGap.Index] = Sense.WidestGap;
        return new Interpreter(Prove(model).Kinds[0], toss => dice.Chance(toss.Probability))
            .RunAll(senses, new double[Text.Slots]).Move;
    }

    /// <exception cref="RuleTextException">With this model's numbers it can fail.</exception>
    public ProvenRule Prove(Model model)
    {
        Dictionary<string, double>[] given = [.. model.Kinds.OrderBy(kind => kind.Number).Select(ConstantsOf)];
        IReadOnlyList<StateField>? states =
            Text.KnowsSpeedStates ? (model.Rule as TextRule)?.Prove(model).States : null;
        bool movesAlone = model.IsContinuous is true;
        string name = Text.Digest + (movesAlone ? ",alone" : "") + string.Concat(states ?? [])
            + string.Concat(given.SelectMany(own => own).Select(one => Words.Of($",{one.Key}={one.Value}")));

        // With the text as written, since a fault names its place there.
        return Proofs.GetOrAdd((name, Text.Source, SkipsProof), _ => new(() =>
            new(name, BoundRule.ForKinds(Text, given, states), SkipsProof, movesAlone))).Value;
    }

    public override bool Equals(object? obj) =>
        obj is TextRule other && (Key, SkipsProof) == (other.Key, other.SkipsProof);

    public override int GetHashCode() => Key.GetHashCode(StringComparison.Ordinal);

    internal static StreamKey StreamOf(Toss toss, StreamKey chain) =>
        chain.For(Purpose.Chance, toss.Site).For(Purpose.Chance, BitConverter.DoubleToInt64Bits(toss.Probability));

    internal static Coin CoinOf(Toss toss) => new(toss.Probability, key => StreamOf(toss, key), toss.Site);

    internal override string? WhyCertain(Model model) =>
        (Prove(model).Proof?.Tosses.Count ?? Text.Chances.Count) == 0 ? "The rule leaves nothing to chance" : null;

    internal override SlicedRule? Sliced(Model model)
    {
        if (Prove(model) is not { Proof: { } proof } proven)
            return null;
        List<Toss> tosses = [.. proof.Tosses];
        Decision Decide(Drivers cars)
        {
            Number Sees(Sense sense)
            {
                Number seen = cars.Situation.Sees(sense);
                if (sense == Sense.Gap && Text.Stages.Count == 1)
                    seen = seen.Saturated(Number.DigitsFor(proof.SightOf(sense)));

                // A curve must see the range that it had in the proof, though the high digits are all 0.
                bool isWidened = sense.What == Feature.Gap && proof.HasCurves;
                return isWidened ? Number.Of(Math.Min(seen.Low, 0), Sense.WidestGap, digit => seen[digit]) : seen;
            }

            Bit Falls(Toss toss) => tosses.IndexOf(toss) is >= 0 and int coin ? cars.Coins[coin] : false;
            return new Gates(proven.Kinds, cars.Situation with { Sees = Sees }, Falls).Decide();
        }

        return new(proven.Name, model.TopSpeed, [.. tosses.Select(CoinOf)], Decide)
        {
            SightOf = proof.SightOf,
            Reads = Text.Senses,
            HeedsUnseen = proof.HeedsUnseen,
            HasStages = Text.Stages.Count > 1,
            MemoryDigits = proven.Kinds[0].MemoryDigits,
            KindDigits = Number.DigitsFor(proven.Kinds.Count - 1),
            HeedsLeader = true,
        };
    }

    private Dictionary<string, double> ConstantsOf(Kind kind)
    {
        Dictionary<string, double> constants = new()
        {
            [Names.Vmax] = kind.Vmax,
            [Names.P] = kind.P,
            [Names.OwnKind] = kind.Number,
            [Names.Length] = kind.Length,
            [Names.Lanes] = Text.ChangesLanes ? kind.Model.Lanes : 1,
            [Names.PChange] = Text.ChangesLanes ? kind.Own[OwnKind.PChange] ?? kind.Model.PChange : 0,
        };
        foreach ((string name, double value) in Parameters)
        {
            // A kind's share and length are no values for parameters of those names.
            if ((name is OwnKind.Share or OwnKind.Length ? value : kind.Own[name] ?? value)
                is not double.NaN and var own)
            {
                constants[name] = own;
            }
        }

        return constants;
    }
}
