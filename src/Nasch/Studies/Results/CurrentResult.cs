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

    /// <summary>The largest gap between the measured distribution function and that of Baik and Rains.</summary>
    public Estimate Distance { get; internal init; }

    /// <summary>The density of χ, one point for each value that J took, beside the Baik-Rains density.</summary>
    public IReadOnlyList<CurvePoint> Collapse { get; internal init; } = [];
}
