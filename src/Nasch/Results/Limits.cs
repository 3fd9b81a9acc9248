using Nasch.Results;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>
/// Quantities extrapolated to infinite time. Unlike the collapses, these come from a fit, and their errors include
/// every correction that the data leave open. They are NaN where there were too few times or realisations.
/// </summary>
public sealed class Limits
{
    internal Limits() { }

    /// <summary>The dynamical exponent. KPZ has 3/2.</summary>
    public Estimate Z { get; internal init; } = Estimate.Unknown;

    /// <summary>The variance of χ.</summary>
    public Estimate Variance { get; internal init; } = Estimate.Unknown;

    /// <summary>The skewness of χ.</summary>
    public Estimate Skewness { get; internal init; } = Estimate.Unknown;

    /// <summary>The excess kurtosis of χ.</summary>
    public Estimate Kurtosis { get; internal init; } = Estimate.Unknown;

    internal LinearPart? LinearPart { get; init; }
}
