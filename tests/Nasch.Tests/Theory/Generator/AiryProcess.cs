using System.Numerics;
using MathNet.Numerics.Integration;
using static MathNet.Numerics.SpecialFunctions;

namespace Nasch.Tests.Theory.Generator;

/// <summary>
/// The covariances of the Airy processes from their extended kernels. The joint distribution F(s, s′) at two places
/// is a Fredholm determinant, which Gauss's rule turns into an ordinary one (F. Bornemann's method). Hoeffding's
/// identity then gives the covariance as ∫∫ F(s, s′) − F(s) F(s′).
/// </summary>
internal static class AiryProcess
{
    private const double Highest = 8;

    // Below this, a determinant is rounding noise.
    private const double Negligible = 1e-14;

    /// <summary>The kernel at all pairs of nodes, from one place to another so far on, or back if negative.</summary>
    private delegate Func<int, int, double> Kernel(double[] nodes, double distance);

    public static double One(double distance, int order = 5) => Covariance(KernelOne, distance, -4, 0.25, order);

    public static double Two(double distance, int order = 5) => Covariance(KernelTwo, distance, -7, 0.4, order);

    private static Func<int, int, double> KernelOne(double[] s, double d) => (i, j) =>
        (AiryAi(s[i] + s[j] + (d * d)) * Math.Exp((d * (s[i] + s[j])) + (2 * d * d * d / 3))) - Heat(s[i] - s[j], d);

    /// <summary>
    /// ∫ exp(λ d) Ai(s + λ) Ai(s′ + λ) over λ > 0, and for d > 0 less the same over all λ. That is known in closed
    /// form, but at a large d the two would cancel.
    /// </summary>
    private static Func<int, int, double> KernelTwo(double[] s, double d)
    {
        bool isBelow = d > 1.2;
        double reach = Math.Min(isBelow ? 30 : 22, d is > 1.2 or < 0 ? 34 / Math.Abs(d) : 22);
        var rule = new GaussLegendreRule(isBelow ? -reach : 0, isBelow ? 0 : reach, isBelow ? 256 : 128);
        double[] roots = [.. rule.Abscissas.Zip(rule.Weights, (l, weight) => Math.Sqrt(weight * Math.Exp(l * d)))];
        double[][] waves = Array.ConvertAll(s, at => rule.Abscissas.Zip(roots, (l, r) => r * AiryAi(at + l)).ToArray());
        return (i, j) =>
        {
            double sum = 0;
            for (int k = 0; k < roots.Length; k++)
                sum += waves[i][k] * waves[j][k];
            return isBelow ? -sum
                : d > 0 ? sum - (Heat(s[i] - s[j], d) * Math.Exp((d * d * d / 12) - (d * (s[i] + s[j]) / 2)))
                : sum;
        };
    }

    private static double Heat(double x, double d) =>
        d > 0 ? Math.Exp(-x * x / (4 * d)) / Math.Sqrt(4 * Math.PI * d) : 0;

    /// <summary>
    /// The nodes run downwards in panels, so each leading minor is F at the foot of a panel. On that even grid the
    /// trapezoidal rule converges faster than any power, once it resolves the spread √(2d) between the two places.
    /// </summary>
    private static double Covariance(Kernel kernel, double distance, double lowest, double widestPanel, int order)
    {
        double panel = Math.Min(widestPanel, 1.2 * Math.Sqrt(distance));
        int count = (int)Math.Ceiling((Highest - lowest) / panel) * order;
        var rule = new GaussLegendreRule(0, panel, order);
        double[] nodes = [.. Enumerable.Range(0, count)
            .Select(i => Highest - (i / order * panel) - rule.Abscissas[i % order])];
        Func<int, int, double>[] blocks = [kernel(nodes, -distance), kernel(nodes, 0), kernel(nodes, distance)];
        double[] Row(int i) => [.. Enumerable.Range(0, 2 * count).Select(j => (i == j ? 1 : 0)
            - (blocks[1 + (i / count) - (j / count)](i % count, j % count) * rule.Weights[j % order]))];
        double[][] matrix = [.. Enumerable.Range(0, 2 * count).Select(Row)];
        double SecondPlace() => Minors([.. matrix[count..].Select(row => row[count..])], count, order).Sum();
        double alone = SecondPlace();
        return panel * panel * Minors(matrix, count, order).Sum(first => first * (SecondPlace() - alone));
    }

    /// <summary>Eliminates in place as it goes, and gives the determinant so far after each panel.</summary>
    private static IEnumerable<double> Minors(double[][] matrix, int count, int order)
    {
        double determinant = 1;
        for (int pivot = 0; pivot < count; pivot++)
        {
            determinant *= matrix[pivot][pivot];
            foreach (double[] row in matrix[(pivot + 1)..])
                Subtract(row.AsSpan(pivot), row[pivot] / matrix[pivot][pivot], matrix[pivot].AsSpan(pivot));
            if ((pivot + 1) % order > 0)
                continue;
            if (determinant < Negligible)
                yield break;
            yield return determinant;
        }
    }

    private static void Subtract(Span<double> row, double factor, ReadOnlySpan<double> other)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= row.Length; i += Vector<double>.Count)
            (new Vector<double>(row[i..]) - (factor * new Vector<double>(other[i..]))).CopyTo(row[i..]);
        for (; i < row.Length; i++)
            row[i] -= factor * other[i];
    }
}
