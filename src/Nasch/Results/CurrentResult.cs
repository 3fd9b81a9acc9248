using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>The integrated current J at one time, in the variable χ = sign(j″) 2 J / (Γ t)^(1/3).</summary>
public sealed record CurrentResult
{
    internal CurrentResult() { }

    /// <summary>The time t, in steps.</summary>
    public int Time { get; internal init; }

    /// <summary>The variance of χ.</summary>
    public Estimate Variance { get; internal init; }

    /// <summary>The skewness of χ.</summary>
    public Estimate Skewness { get; internal init; }

    /// <summary>The excess kurtosis of χ.</summary>
    public Estimate Kurtosis { get; internal init; }

    /// <summary>The largest gap between the measured distribution function and the exact one.</summary>
    public Estimate Distance { get; internal init; }

    /// <summary>
    /// After a flat or a step start, the mean of χ less that of its law. It fades as t^(-1/3), and is the one thing
    /// fitted: the collapse and the distance leave it out. NaN in a stationary state.
    /// </summary>
    public Estimate MeanShift { get; internal init; } = Estimate.Unknown;

    /// <summary>The density of χ, one point for each value that J took, beside the exact density.</summary>
    public IReadOnlyList<CurvePoint> Collapse { get; internal init; } = [];
}
