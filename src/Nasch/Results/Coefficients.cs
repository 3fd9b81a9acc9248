using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>Stationary coefficients of the infinite road, per lane. Those that could not be measured are NaN.</summary>
public sealed record Coefficients
{
    internal Coefficients() { }

    /// <summary>The flow j, in cars per step.</summary>
    public Estimate Flow { get; internal init; } = Estimate.Unknown;

    /// <summary>The compressibility κ = Σ S(x, 0).</summary>
    public Estimate Kappa { get; internal init; } = Estimate.Unknown;

    /// <summary>The collective velocity v_col = j′(ρ).</summary>
    public Estimate CollectiveVelocity { get; internal init; } = Estimate.Unknown;

    /// <summary>The curvature j″(ρ).</summary>
    public Estimate Curvature { get; internal init; } = Estimate.Unknown;

    /// <summary>E = |j″| √(2κ): S(x, t) has width (E t)^(2/3).</summary>
    public Estimate E { get; internal init; } = Estimate.Unknown;

    /// <summary>Γ = 4 |j″| κ²: the integrated current varies by (Γ t)^(1/3) / 2.</summary>
    public Estimate Gamma { get; internal init; } = Estimate.Unknown;

    /// <summary>T_relax = L^(3/2) / E, in steps, for the ring of the study.</summary>
    public Estimate RelaxationTime { get; internal init; } = Estimate.Unknown;

    /// <summary>On two lanes, the lane changes per car and step.</summary>
    public Estimate LaneChangeRate { get; internal init; } = Estimate.Unknown;

    /// <summary>j‴(ρ). With κ′, it sets the skew of S at early times.</summary>
    public Estimate ThirdDerivative { get; internal init; } = Estimate.Unknown;

    /// <summary>κ′(ρ), the slope of the compressibility.</summary>
    public Estimate KappaSlope { get; internal init; } = Estimate.Unknown;

    /// <summary>j″ by the paper's differences, as a cross-check of a smooth fit.</summary>
    internal Estimate EighthOrderCurvature { get; init; } = Estimate.Unknown;

    /// <summary>The part of the error of j″ that more steps would lower.</summary>
    internal double CurvatureNoise { get; init; }

    /// <summary>The cutoff from which the sum for κ stays within a twentieth of its limit.</summary>
    internal double CorrelationLength => KappaByCutoff
        .Where(sum => sum.X <= KappaCutoff && Math.Abs(sum.Y.Value - Kappa.Value) > 0.05 * Kappa.Value)
        .Select(sum => 2 * sum.X)
        .LastOrDefault();

    /// <summary>The steps for which drivers were seen to remember their past, or 0 if they soon forget it.</summary>
    internal int MemoryTime { get; init; }

    /// <summary>Whether j″ is within four errors of zero, which chance passes once in a thousand times.</summary>
    internal bool CurvatureMayBeZero => !Curvature.IsBeyond(4);

    /// <summary>The share by which these leave the variance of χ, which goes as Γ^(-2/3), uncertain.</summary>
    internal double ChiVarianceRelativeError =>
        2.0 / 3 * double.Hypot(Curvature.RelativeError, 2 * Kappa.RelativeError);

    /// <summary>D, for a model with no flow, whose scales it then sets.</summary>
    internal double? Diffusivity { get; init; }

    /// <summary>Whether they are those of a normal mode, which moves at its speed even if it diffuses.</summary>
    internal bool IsMode { get; init; }

    internal Scaling Scaling =>
        new(Kappa.Value, Diffusivity is null || IsMode ? CollectiveVelocity.Value : 0, Curvature.Value)
        {
            Diffusivity = Diffusivity,
        };

    /// <summary>With E on the low side, for relaxation times. Null if κ or j″ was not measured.</summary>
    internal Scaling? SlowScaling => Kappa.Value > 0 && Curvature.Error >= 0 ? Slowed(Scaling, Curvature) : null;

    /// <summary>The cutoff K of the sum for κ, or 0 if κ was not measured.</summary>
    internal int KappaCutoff { get; init; }

    /// <summary>The sum for κ (Y) against its cutoff K (X), at doubling cutoffs.</summary>
    internal IReadOnlyList<CurvePoint> KappaByCutoff { get; init; } = [];

    /// <summary>The flow (Y) at the nearby densities (X) that gave the derivatives.</summary>
    internal IReadOnlyList<CurvePoint> FlowByDensity { get; init; } = [];

    /// <summary>With j″ two errors nearer to zero, but no less than half of it.</summary>
    internal static Scaling Slowed(Scaling scaling, Estimate curvature)
    {
        double size = Math.Max(Math.Abs(scaling.Curvature), 1e-12);
        return scaling with { Curvature = Math.Max(size - (2 * curvature.Error), size / 2) };
    }

    /// <summary>
    /// These, or where j″ is lost in its noise, the same with a guess of the size of that noise. Its sign is then that
    /// of a concave flow.
    /// </summary>
    internal Coefficients WithUsableCurvature() => Curvature.IsBeyond(2) || !(Curvature.Error > 0)
        ? this
        : this with { Curvature = Curvature with { Value = -double.Hypot(Curvature.Value, Curvature.Error) } };
}
