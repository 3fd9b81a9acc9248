using Nasch.Studies;

namespace Nasch.Results;

/// <summary>
/// A quantity against time, and the curve that extrapolates it. Each point holds the curve's value too.
/// </summary>
internal sealed record FittedCurve(IReadOnlyList<CurvePoint> Points, Func<double, double> At);

/// <summary>The data behind the <see cref="Limits"/>, corrected for the ring.</summary>
internal sealed record ApproachCurves(FittedCurve Z, FittedCurve Variance, FittedCurve Skewness, FittedCurve Kurtosis);
