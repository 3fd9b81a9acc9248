using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Results;

/// <summary>
/// The stationary coefficients of two densities. Kinds are trucks and then cars; modes are in order of speed.
/// </summary>
/// <param name="of">The estimate of any function of the state and its modes.</param>
internal sealed class ModeCoefficients(Func<Func<TwoDensities, NormalModes, double>, Estimate> of)
{
    /// <summary>With sixteen realisations, chance passes this many errors once in a thousand times.</summary>
    public const double ErrorsFromZero = 4;

    public static IReadOnlyList<int> Both { get; } = [0, 1];

    public Estimate[] Flows { get; } = Each(l => of((state, _) => state.Flows[l]));

    public Estimate TotalFlow { get; } = of((state, _) => state.Flows.Sum());

    public Estimate[][] K { get; } = Each(l => Each(m => of((state, _) => state.K[l, m])));

    public Estimate[][] J { get; } = Each(l => Each(m => of((state, _) => state.J[l, m])));

    public Estimate Asymmetry { get; } = of((state, _) => state.Asymmetry);

    public Estimate[] Velocities { get; } = Each(a => of((_, modes) => modes.Velocities[a]));

    public bool SpeedsDiffer { get; } =
        of((state, _) => state.SquaredSpeedGap) is { Value: > 0 } gap && gap.IsBeyond(ErrorsFromZero);

    /// <summary>Whether each mode has a variance to be scaled by. A rough K may give it none.</summary>
    public bool HaveVariances { get; } =
        of((_, modes) => modes.R.Enumerate().Sum()) is var sum && double.IsFinite(sum.Value + sum.Error);

    /// <summary>Whether there are two modes to classify and to sample.</summary>
    public bool AreDistinct => SpeedsDiffer && HaveVariances;

    public Estimate[][] R => field ??= Each(a => Each(l => OfModes(modes => modes.R[a, l])));

    public Estimate[][][] G => field ??= Each(a => Each(b => Each(c => OfModes(modes => modes.G(a, b, c)))));

    /// <summary>From G, since the jackknife misjudges a modulus near zero.</summary>
    public Estimate[] E => Each(a => Math.CopySign(2 * Math.Sqrt(2), G[a][a][a].Value) * G[a][a][a]);

    public static ModeCoefficients Exactly(TwoDensities state)
    {
        const int Decimals = 12;
        var modes = new NormalModes(state);
        return new(function => new(Math.Round(function(state, modes), Decimals) + 0.0, 0));
    }

    public static T[] Each<T>(Func<int, T> value) => [value(0), value(1)];

    /// <summary>G^a_bb, as figures and pages take it.</summary>
    public static string CouplingName(int a, int b, int c) => Words.Of($"G{"¹²"[a]}{"₁₂"[b]}{"₁₂"[c]}");

    /// <summary>Every number with its name, in the order of tables.</summary>
    public IEnumerable<(string Name, Estimate Value)> Named() =>
    [
        ("flow of trucks", Flows[0]),
        ("flow of cars", Flows[1]),
        .. from l in Both from m in Both where l <= m select ($"K{"₁₂"[l]}{"₁₂"[m]}", K[l][m]),
        .. from l in Both from m in Both select ($"J{"₁₂"[l]}{"₁₂"[m]}", J[l][m]),
        ("(JK − KJᵀ)₁₂", Asymmetry),
        .. from a in Both select ($"v{"₁₂"[a]}", Velocities[a]),
        .. from a in Both from l in Both select ($"R{"₁₂"[a]}{"₁₂"[l]}", R[a][l]),
        .. from a in Both from b in Both from c in Both where b <= c select (CouplingName(a, b, c), G[a][b][c]),
        .. from a in Both select ($"E{"₁₂"[a]}", E[a]),
    ];

    private Estimate OfModes(Func<NormalModes, double> function) =>
        AreDistinct ? of((_, modes) => function(modes)) : Estimate.Unknown;
}

/// <summary>What a study of two densities found in the stationary state.</summary>
/// <param name="Densities">Of trucks and of cars, on the ring that was run.</param>
/// <param name="Measured">The coefficients.</param>
/// <param name="Exact">The same, where they are known.</param>
/// <param name="Findings">The classes and their grounds, as sentences.</param>
internal sealed record TwoDensityResult(
    double[] Densities, ModeCoefficients Measured, ModeCoefficients? Exact, IReadOnlyList<string> Findings);
