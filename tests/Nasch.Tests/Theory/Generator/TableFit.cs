using Nasch.Theory;
using static Nasch.Theory.PiecewiseChebyshev;

namespace Nasch.Tests.Theory.Generator;

/// <summary>Turns a law into Chebyshev coefficients.</summary>
internal static class TableFit
{
    private const int Degree = Terms - 1;

    /// <summary>Interpolates at the Chebyshev extrema. They include both ends of a piece, so pieces join.</summary>
    public static LawTable Of(Func<double, LawPoint> law, double start, double end)
    {
        List<double> logDensity = [], logOdds = [];
        for (double centre = start + 1; centre < end; centre += Width)
        {
            LawPoint[] points = [.. Enumerable.Range(0, Terms).Select(node => law(centre + Cosine(node)))];
            logDensity.AddRange(Coefficients([.. points.Select(point => point.LogDensity)]));
            logOdds.AddRange(Coefficients([.. points.Select(point => point.LogOdds)]));
        }
        return new(start, [.. logDensity], [.. logOdds]);
    }

    /// <summary>One piece, from 0.</summary>
    public static double[] Of(Func<double, double> function) =>
    [
        .. Coefficients([.. ParallelEnumerable.Range(0, Terms).AsOrdered().Select(node => function(1 + Cosine(node)))]),
    ];

    private static IEnumerable<double> Coefficients(double[] values)
    {
        for (int k = 0; k < Terms; k++)
        {
            Wide sum = 0;
            for (int node = 0; node < Terms; node++)
                sum += (Wide)values[node] * (HalfAtEnds(node) * Cosine(k * node));
            yield return (double)(2 * HalfAtEnds(k) * sum / Degree);
        }
    }

    private static double Cosine(int multiple) => double.CosPi((double)(multiple % (2 * Degree)) / Degree);

    private static double HalfAtEnds(int index) => index is 0 or Degree ? 0.5 : 1;
}
