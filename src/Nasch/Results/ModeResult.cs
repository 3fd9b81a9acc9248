using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>One normal mode of a road with two conserved densities.</summary>
public sealed record ModeResult
{
    internal const string StableCaution =
        "The stable law's amplitude is approximate and is approached very slowly, so it is drawn and never judged.";

    internal ModeResult() { }

    /// <summary>The speed of its peak, in cells a step.</summary>
    public Estimate Velocity { get; internal init; }

    /// <summary>2 √2 |G^a_aa|. A KPZ peak has the width (E t)^(2/3).</summary>
    public Estimate E { get; internal init; } = Estimate.Unknown;

    /// <summary>
    /// The dynamical exponent: its limit, or for a class with no exact law, that between the last two times.
    /// </summary>
    public Estimate Z { get; internal init; } = Estimate.Unknown;

    /// <summary>
    /// Its class. Null if that depends on a coupling which is lost in its noise, or the speeds cannot be told apart.
    /// </summary>
    public ModeClass? Class { get; internal init; }

    /// <summary>The further classes that the measured couplings allow.</summary>
    public IReadOnlyList<ModeClass> OtherClasses { get; internal init; } = [];

    /// <summary>
    /// The mode as a single density with κ = 1: its structure function and, for a KPZ mode, its current and verdict.
    /// </summary>
    public PointResult? Dynamics { get; internal init; }

    internal StablePeak? Stable { get; init; }

    /// <summary>For a mode that has no law to be judged by.</summary>
    internal string Exponents => Words.Of(
        $"Between the times, the width of S gives z = {string.Join(" and ", Dynamics!.ZBetweenTimes)}, and its height "
        + $"{string.Join(" and ", Dynamics.Kpz.PeakZ.Between)}.")
        + (Class is { } kind ? Words.Of($" The class has z = {kind.Z:G4}.") : "");

    internal string ClassName => Class?.Name ?? "undecided";

    internal bool HasLaw => Dynamics?.Verdict is not null || Class == ModeClass.Diffusive;
}
