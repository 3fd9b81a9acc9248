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
    /// <summary>
    /// The function's results with their sampling errors alone, and with those of κ, v_col and j″ added.
    /// </summary>
    public static (Estimate[] Sampling, Estimate[] Total) Of(
        double[][] jackknifeMeans,
        Coefficients coefficients,
        Func<double[], Scaling, double[]> function)
    {
        Scaling best = coefficients.Scaling;
        Estimate[] sampling = Jackknife.CombineEach(jackknifeMeans.Select(mean => function(mean, best)));
        Estimate[] total = [.. sampling];

        // Both directions count, since a distance near its minimum grows either way.
        foreach (double sign in (double[])[-1, 1])
        {
            Scaling[] moved =
            [
                best with
                {
                    Kappa = best.Kappa * Math.Exp(sign * coefficients.Kappa.RelativeError),
                },
                best with
                {
                    Velocity = best.Velocity + (sign * coefficients.CollectiveVelocity.Error),
                },
                best with
                {
                    Curvature = best.Curvature * Math.Exp(sign * coefficients.Curvature.RelativeError),
                },
            ];
            foreach (double[] shifted in moved.Select(scaling => function(jackknifeMeans[0], scaling)))
            {
                for (int i = 0; i < total.Length; i++)
                    total[i] = total[i].Widened((shifted[i] - total[i].Value) / Math.Sqrt(2));
            }
        }

        return (sampling, total);
    }
}
