using System.Collections.Concurrent;
using Nasch.Circuits;
using Nasch.Language;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>
/// A rule in text, with a value for each of its parameters. Comments and layout do not tell two apart.
/// </summary>
internal sealed class TextRule : Rule
{
    private static readonly ConcurrentDictionary<Values, Lazy<Proven>> Proofs = [];

    public TextRule(RuleText text, IReadOnlyDictionary<string, double>? values = null)
    {
        Text = text;
        Parameters = new OrderedDictionary<string, double>(text.Parameters.Select(parameter =>
            KeyValuePair.Create(
                parameter.Name, values?.GetValueOrDefault(parameter.Name, parameter.Default) ?? parameter.Default)));
        Key = $"text-{text.Digest}" + string.Concat(Parameters.Select(one => Words.Of($",{one.Key}={one.Value}")));
    }

    public RuleText Text { get; }

    /// <summary>Where the text came from, for messages.</summary>
    public string Origin { get; init; } = "the rule";

    public IReadOnlyDictionary<string, double> Parameters { get; }

    public override string Name => field ??= Gallery.NameOf(Text) ?? "text-rule";

    internal override string Key { get; }

    public TextRule With(string parameter, double value) =>
        new(Text, new Dictionary<string, double>(Parameters) { [parameter] = value }) { Origin = Origin };

    /// <summary>With each state, its own and its leader's, at the lowest value.</summary>
    public override int NextSpeed(Car car, Model model, Dice dice) =>
        Interpreter(model, toss => dice.Chance(toss.Probability))
            .Decide(new(car.Speed, car.Gap, 0, car.LeaderSpeed, car.LeaderGap, 0)).Speed;

    public Interpreter Interpreter(Model model, Func<Toss, bool> toss) => new(Prove(model).Rule, toss);

    /// <exception cref="RuleTextException">At this model's vmax and p it can fail.</exception>
    public Proven Prove(Model model) => Proofs.GetOrAdd(new(Key, Text.Source, model.Vmax, model.P), _ => new(() =>
    {
        var bound = new BoundRule(Text, Parameters, model.Vmax, model.P);
        return new(bound, new Proof(bound));
    })).Value;

    public override bool Equals(object? obj) => obj is TextRule other && Key == other.Key;

    public override int GetHashCode() => Key.GetHashCode(StringComparison.Ordinal);

    internal static StreamKey StreamOf(Toss toss, StreamKey chain) =>
        chain.For(Purpose.Chance, toss.Site).For(Purpose.Chance, BitConverter.DoubleToInt64Bits(toss.Probability));

    internal static Coin CoinOf(Toss toss) => new(toss.Probability, key => StreamOf(toss, key), toss.Site);

    internal override string? WhyCertain(Model model) =>
        Prove(model).Proof.Tosses.Count == 0 ? "The rule leaves nothing to chance" : null;

    internal override SlicedRule Sliced(Model model)
    {
        (BoundRule bound, Proof proof) = Prove(model);
        List<Toss> tosses = [.. proof.Tosses];
        Bit Falls(Drivers cars, Toss toss) => tosses.IndexOf(toss) is >= 0 and int coin ? cars.Coins[coin] : false;
        Decision Decide(Drivers cars) => Lowering.Of(
            bound,
            cars.Circuit,
            cars.Sees with { Gap = cars.Sees.Gap.Saturated(Number.DigitsFor(proof.Sight)) },
            toss => Falls(cars, toss));
        return new((Key, model.Vmax, model.P), model.Vmax, [.. tosses.Select(CoinOf)], Decide)
        {
            Sight = proof.Sight,
            LeaderSight = proof.LeaderSight,
            MemoryDigits = bound.MemoryDigits,
            HeedsLeader = true,
        };
    }

    internal sealed record Proven(BoundRule Rule, Proof Proof)
    {
        private readonly Lazy<IReadOnlyList<Outcome>> furthest = new(() => LongestMove.Outcomes(Rule));

        /// <summary>The outcomes that give its <see cref="LongestMove"/>. Only an open road needs them.</summary>
        public IReadOnlyList<Outcome> Furthest => furthest.Value;
    }

    // With the text as written, since a fault names its place there.
    private sealed record Values(string Key, string Source, int Vmax, double P);
}
