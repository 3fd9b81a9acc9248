using Nasch.Circuits;
using Nasch.Language;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>What 512 drivers see, as wires of a circuit.</summary>
/// <param name="Circuit">Where the wires lie.</param>
/// <param name="Sees">A gap beyond the rule's sight may stand here as any other that is beyond it.</param>
/// <param name="Vmax">Their top speeds.</param>
/// <param name="Coins">A random bit for each of the rule's <see cref="SlicedRule.Coins"/>.</param>
internal sealed record Drivers(Circuit Circuit, Situation<Number> Sees, Number Vmax, Bit[] Coins)
{
    /// <summary>The numbers of their kinds.</summary>
    public Number Kind { get; init; } = 0;

    /// <summary>The speed after accelerating and braking.</summary>
    public Number SafeSpeed => Number.Min(Number.Min(Sees.Speed + 1, Vmax), Sees.Gap);

    public static Number Dawdle(Number speed, Bit where) => (speed - (where & speed.IsTrue)).Within(0, speed.High);
}

/// <summary>A source of random bits: their probability, and their stream within that of a chain.</summary>
/// <remarks>That of a text rule has the site of its chance.</remarks>
internal sealed record Coin(double P, Func<StreamKey, StreamKey> Stream, int Site = 0);

/// <summary>The bit-parallel twin of a <see cref="Rule"/>, at one model's parameters.</summary>
/// <param name="Name">Equal names mean equal gates.</param>
/// <param name="Vmax">The top speed.</param>
/// <param name="Coins">What it tosses for each car in each step.</param>
/// <param name="Decide">Adds its gates.</param>
internal sealed record SlicedRule(object Name, int Vmax, IReadOnlyList<Coin> Coins, Func<Drivers, Decision> Decide)
{
    /// <summary>The gap from which on it acts as on an empty road.</summary>
    public int Sight { get; init; } = Vmax;

    /// <summary>The same for the leader's gap.</summary>
    public int LeaderSight { get; init; }

    public int MemoryDigits { get; init; }

    public int KindDigits { get; init; }

    /// <summary>Whether it may read what its leader does, and so drive further than its gap.</summary>
    public bool HeedsLeader { get; init; }

    /// <summary>For a built-in rule. Its first coin has the probability p, and a second one p0.</summary>
    public static SlicedRule Of(Model model, Func<Drivers, Number> nextSpeed)
    {
        Coin withP = new(model.P, key => key.For(Purpose.Slowdown));
        Coin[] coins = model.UsesP0 ? [withP, new(model.P0, key => key.For(Purpose.SlowStart))] : [withP];
        return new((model.Rule, model.Vmax), model.Vmax, coins, cars => new(nextSpeed(cars), 0));
    }
}
