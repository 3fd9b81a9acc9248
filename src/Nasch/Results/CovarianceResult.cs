using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Results;

/// <summary>Cov(χ(0), χ(y)) against y at one time, beside the law of a start.</summary>
internal sealed record CovarianceResult(double Time, AiryLaw Law, IReadOnlyList<CurvePoint> Curve)
{
    /// <summary>The largest gap to the law, with the error of that point.</summary>
    public Estimate Distance =>
        Curve.Select(at => at.Y with { Value = Math.Abs(at.Y.Value - at.Exact) }).MaxBy(gap => gap.Value);

    /// <summary>The same measurement beside the law of the other start.</summary>
    public CovarianceResult? Other { get; init; }

    public string Sentence => $"The scaled covariance lies within {Distance} of {Law.Name}, "
        + $"and within {Other?.Distance} of {Law.Other.Name}.";
}
