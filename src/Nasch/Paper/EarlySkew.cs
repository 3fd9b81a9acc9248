using Nasch.Estimators;
using Nasch.Models;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Paper;

/// <summary>
/// The early skew of one model. Power counting makes it fall as (E t)^(-1/3), and gives two numbers that could set it.
/// </summary>
/// <param name="Model">The model.</param>
/// <param name="A">(j‴ / j″) √κ.</param>
/// <param name="B">(κ′ / κ) √κ.</param>
/// <param name="Amplitude">The limit of (E t)^(1/3) times the skewness of the core of S.</param>
internal sealed record EarlySkew(Model Model, Estimate A, Estimate B, Estimate Amplitude)
{
    /// <summary>With the exact coefficients where there are any. Null if a run left something unmeasured.</summary>
    public static EarlySkew? Of(PointResult point)
    {
        Coefficients hydro = point.Exact ?? point.Hydro;
        var root = new Estimate(Math.Sqrt(hydro.Kappa.Value), hydro.Kappa.Error / 2 / Math.Sqrt(hydro.Kappa.Value));
        Estimate a = hydro.ThirdDerivative / hydro.Curvature * root, b = hydro.KappaSlope / root;
        StructureResult[] times = [.. point.Structure.Where(time => time.CoreSkewness.Error > 0)];
        if (times.Length < Approach.FewestTimes || !double.IsFinite((a + b).Error))
            return null;

        Estimate limit = new Extrapolation(
            [.. times.Select(time => (double)time.Time)],
            [.. times.Select(time => time.CoreSkewness * Math.Cbrt(hydro.E.Value * time.Time))],
            unit: Math.Abs(a.Value) + Math.Abs(b.Value)).Limit;
        return new(point.Model, a, b, limit.Widened(limit.Value * hydro.E.RelativeError / 3));
    }
}
