using Nasch.Estimators;
using Nasch.Plans;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>Finds what limits the coefficients that have been measured: noise, the ring, or the density step.</summary>
/// <param name="found">The coefficients.</param>
/// <param name="sizes">The sizes that gave them.</param>
/// <param name="precision">The relative error that is wanted, if the job says.</param>
internal sealed class CoefficientReview(HydroFindings found, CoefficientSizes sizes, double? precision)
{
    // Errors below this share are not worth a new start, unless the job asks for smaller ones.
    private const double SmallError = 0.005;

    // A wider step aims at this relative error of j″, and a narrower one cuts the bias to a fifth.
    private const double AimedError = 0.02, Narrowing = 0.75;

    // A narrower step only adds noise, unless the bias widens the error by this factor.
    private const double VisibleBias = 1.25;

    // A step that is far too wide says little about how much narrower it should be.
    private const double FinestShare = 0.2;

    // The best step is known to about this factor.
    private const double StepTolerance = 1.5;

    // Where j″ is all noise, its error says little about how much wider the step should be.
    private const double WidestGrowth = 8;

    private readonly Coefficients hydro = found.Coefficients;
    private readonly double wanted = Math.Min(precision ?? 1, SmallError);

    /// <summary>A better spacing of the densities, or null if the present one will do.</summary>
    public double? BetterStep
    {
        get
        {
            if (hydro.FlowByDensity.Count == 0 || !(hydro.Curvature.RelativeError > wanted / 2))
                return null;

            double step = (double)sizes.CarStep / sizes.Length;

            // The nine densities hold plain differences over one, two and four steps, as a pilot's do.
            int[] strides = [4, 2, 1];
            Estimate Flow(int offset) => hydro.FlowByDensity[FlowDerivatives.Reach + offset].Y;
            (int level, double best) = DensityStep.Choose(
                [.. strides.Select(n => n * step)],
                [.. strides.Select(n => (Flow(n) - Flow(-n)) / (2 * n * step))],
                [.. strides.Select(n => (Flow(n) + Flow(-n) - (2 * Flow(0))) / Math.Pow(n * step, 2))],
                finest: FinestShare * step);

            // If even the widest shows no bias, the step may grow until the noise, which goes as 1 / h², is small.
            best = level == 1 && best == 2 * step && !CurvatureIsBiased
                ? step * Math.Clamp(Math.Sqrt(hydro.Curvature.RelativeError / AimedError), 2, WidestGrowth)
                : DensityStep.Balanced(
                    best, hydro.CurvatureNoise / Math.Abs(hydro.Curvature.Value) * Math.Pow(step / best, 2));
            best = Math.Min(best, DensityStep.Widest((double)sizes.Cars / sizes.Length));
            return CurvatureIsBiased ? Math.Min(best, Narrowing * step)
                : best > StepTolerance * step ? best
                : best < step / StepTolerance && hydro.Curvature.Error > VisibleBias * hydro.CurvatureNoise ? best
                : null;
        }
    }

    /// <summary>
    /// The factor by which the errors exceed the precision asked for. It is NaN where they are unknown.
    /// </summary>
    public double Shortfall => precision is not { } share ? 0
        : found.KappaConverges ? Math.Max(hydro.Kappa.RelativeError, hydro.Curvature.RelativeError) / share
        : double.PositiveInfinity;

    private bool CurvatureIsBiased =>
        hydro.Curvature.RelativeError > wanted / 2 && hydro.Curvature.Error > 2 * hydro.CurvatureNoise;

    /// <summary>
    /// More steps only lower the noise. So it needs room if, after so many times the work, the noise in κ would be
    /// under what its sum still misses.
    /// </summary>
    public bool NeedsLongerRing(double work) => found.Objections.Count > 0
        || !found.KappaConverges
        || found.KappaBias > Math.Max(wanted / 2 * hydro.Kappa.Value, hydro.Kappa.Error / Math.Sqrt(1 + work));
}
