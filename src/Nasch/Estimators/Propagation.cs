using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// Errors of results that depend both on samples and on the independently measured coefficients c:
/// σ² = σ²(samples) + Σ_c (change of the result when c moves by its error)².
/// </summary>
internal static class Propagation
{
    /// <summary>The function's results, with their noise and the shifts from errors in κ, v_col and j″.</summary>
    public static Propagated[] Of(
        double[][] jackknifeMeans, Coefficients coefficients, Func<double[], Scaling, double[]> function)
    {
        Scaling best = coefficients.Scaling;
        Scaling[] Moved(double errors) =>
        [
            best with { Kappa = best.Kappa * Math.Exp(errors * coefficients.Kappa.RelativeError) },
            best with { Velocity = best.Velocity + (errors * coefficients.CollectiveVelocity.Error) },
            best with { Curvature = best.Curvature * Math.Exp(errors * coefficients.Curvature.RelativeError) },
        ];

        // Both directions count half, since a distance near its minimum grows either way.
        double[][] shifted = [.. Moved(-1).Concat(Moved(1)).Select(scaling => function(jackknifeMeans[0], scaling))];
        return
        [
            .. Jackknife.CombineEach(jackknifeMeans.Select(mean => function(mean, best))).Select((result, i) =>
                new Propagated(result, Array.ConvertAll(shifted, moved => (moved[i] - result.Value) / Math.Sqrt(2)))),
        ];
    }
}
