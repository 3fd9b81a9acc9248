using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>Coefficients, with what speaks against trusting them.</summary>
/// <param name="Coefficients">Those of all vehicles together. With two densities, that is the flow alone.</param>
internal sealed record HydroFindings(Coefficients Coefficients)
{
    private const string Imprecise =
        "κ and j″ did not reach the precision asked for. The same job with more effort goes on from here.";

    /// <summary>Null for one density.</summary>
    public ModeAnalysis? TwoDensities { get; init; }

    /// <summary>The coefficients of each normal mode. A single density is its own mode.</summary>
    public IReadOnlyList<Coefficients> Modes => TwoDensities?.AsDensities ?? [Coefficients];

    /// <summary>The scales of the mode that takes longest to spread.</summary>
    public Scaling Slowest => TwoDensities?.Slowest ?? Coefficients.Scaling;

    /// <summary>Signs that there is no single, homogeneous stationary state. They rule out a verdict.</summary>
    public IReadOnlyList<string> Objections { get; init; } = [];

    /// <summary>Lesser limits, which the errors allow for.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>False if a sum for κ still grows where the ring makes it stop.</summary>
    public bool KappaConverges { get; init; } = true;

    /// <summary>The part of the error of a mode's κ that comes from a ring too short for a longer sum.</summary>
    public double KappaBias { get; init; }

    /// <summary>On how many successive rings, each longer than the last, the road has looked like two phases.</summary>
    public int RingsWithPhases { get; init; }

    /// <summary>Whether drivers keep a trait. That is then the one objection.</summary>
    public bool KeepsTraits { get; init; }

    /// <summary>The factor by which the errors exceed a relative precision. It is NaN where they are unknown.</summary>
    public double Shortfall(double? precision)
    {
        if (precision is not { } share)
            return 0;
        double worst = Modes.Max(mode => Math.Max(mode.Kappa.RelativeError, mode.Curvature.RelativeError));
        return KappaConverges ? worst / share : double.PositiveInfinity;
    }

    /// <summary>All that a reader should know, with a precision that was to be reached by now.</summary>
    public string[] AllWarnings(double? precision) =>
        [.. Objections, .. Warnings, .. Shortfall(precision) <= 1 ? [] : new[] { Imprecise }];

    public override string ToString() => TwoDensities?.Coefficients.E is [var first, var second]
        ? $"the modes have E = {first} and {second}"
        : $"κ = {Coefficients.Kappa} and j″ = {Coefficients.Curvature}";
}
