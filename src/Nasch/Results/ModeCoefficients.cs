using Nasch.Statistics;
using Nasch.Theory;
using static Nasch.Theory.NormalModes;

namespace Nasch.Results;

/// <summary>
/// The stationary coefficients of two densities, indexed as in their equations. The kinds l and m are trucks and then
/// cars, and the modes a, b and c are in order of speed.
/// </summary>
/// <param name="of">The estimate of any function of the modes and their state.</param>
internal sealed class ModeCoefficients(Func<Func<NormalModes, double>, Estimate> of)
{
    /// <summary>With sixteen realisations, chance passes this many errors once in a thousand times.</summary>
    public const double ErrorsFromZero = 4;

    public Estimate[] Flows => Each(l => of(modes => modes.State.Flows[l]));

    public Estimate TotalFlow => of(modes => modes.State.Flows.Sum());

    public Estimate[][] Kappa => Each(l => Each(m => of(modes => modes.State.Kappa[l, m])));

    public Estimate[][] Jacobian => Each(l => Each(m => of(modes => modes.State.Jacobian[l, m])));

    public Estimate Asymmetry => of(modes => modes.State.Asymmetry);

    public Estimate[] Velocities => Each(a => of(modes => modes.Velocities[a]));

    public bool SpeedsDiffer =>
        of(modes => modes.State.SquaredSpeedGap) is { Value: > 0 } gap && gap.IsBeyond(ErrorsFromZero);

    /// <summary>Whether each mode has a variance to be scaled by. A rough κ may give it none.</summary>
    public bool HaveVariances => of(modes => modes.R.Enumerate().Sum()) is { IsKnown: true, Error: >= 0 };

    /// <summary>Whether there are two modes to classify and to sample.</summary>
    public bool AreDistinct => SpeedsDiffer && HaveVariances;

    public Estimate[][] R => field ??= Each(a => Each(l => IfDistinct(modes => modes.R[a, l])));

    public Estimate[][][] G => field ??= Each(a => Each(b => Each(c => IfDistinct(modes => modes.G(a, b, c)))));

    /// <summary>E_a = 2 √2 |G^a_aa|. It comes from G, since the jackknife misjudges a modulus near zero.</summary>
    public Estimate[] E => Each(a => Math.CopySign(2 * Math.Sqrt(2), G[a][a][a].Value) * G[a][a][a]);

    public static ModeCoefficients Exactly(TwoDensities state)
    {
        // Adding zero turns a rounded -0 into 0.
        const int Decimals = 12;
        var modes = new NormalModes(state);
        return new(quantity => new(Math.Round(quantity(modes), Decimals) + 0.0, 0));
    }

    /// <summary>G^a_bc, as figures and pages take it.</summary>
    public static string CouplingName(int a, int b, int c) => Name($"G{"¹²"[a]}", b, c);

    /// <summary>Every number with its name, in the order of tables.</summary>
    public IEnumerable<(string Name, Estimate Value)> Named(IReadOnlyList<string> kinds) =>
    [
        .. from l in Both select ($"flow of {kinds[l]}", Flows[l]),
        .. from l in Both from m in Both where l <= m select (Name("κ", l, m), Kappa[l][m]),
        .. from l in Both from m in Both select (Name("A", l, m), Jacobian[l][m]),
        ("(Aκ − κAᵀ)₁₂", Asymmetry),
        .. from a in Both select (Name("v", a), Velocities[a]),
        .. from a in Both from l in Both select (Name("R", a, l), R[a][l]),
        .. from a in Both from b in Both from c in Both where b <= c select (CouplingName(a, b, c), G[a][b][c]),
        .. from a in Both select (Name("E", a), E[a]),
    ];

    private static string Name(string symbol, params int[] indices) =>
        symbol + string.Concat(indices.Select(index => "₁₂"[index]));

    private Estimate IfDistinct(Func<NormalModes, double> quantity) => AreDistinct ? of(quantity) : Estimate.Unknown;
}

/// <summary>What a study of two densities found in the stationary state.</summary>
/// <param name="Densities">Of trucks and of cars, on the ring that was run.</param>
/// <param name="Measured">The coefficients.</param>
/// <param name="Exact">The same, where they are known.</param>
/// <param name="Findings">The classes and their grounds, as sentences.</param>
internal sealed record TwoDensityResult(
    double[] Densities, ModeCoefficients Measured, ModeCoefficients? Exact, IReadOnlyList<string> Findings);
