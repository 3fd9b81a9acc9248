using MathNet.Numerics.LinearAlgebra;

namespace Nasch.Theory;

/// <summary>
/// The exact state of a half-step model. Left cells have the law A and right cells the law B, each with a factor
/// exp(μ_l) for every vehicle of kind l. Then ρ = (m_A + m_B) / 2 and j = m_A − m_B. Derivatives by μ are cumulants.
/// </summary>
internal static class ProductState
{
    private const int NewtonSteps = 200;

    /// <summary>
    /// From the weights of an empty cell, the first kind, the second and both, without those factors.
    /// </summary>
    public static TwoDensities At(double[] left, double[] right, Vector<double> densities)
    {
        Vector<double> mu = Vector<double>.Build.Dense(2);
        for (int step = 0; step < NewtonSteps; step++)
        {
            (CellLaw one, CellLaw other) = (new(left, mu), new(right, mu));
            Vector<double> change = (one.Covariance + other.Covariance).Solve((2 * densities) - one.Mean - other.Mean);
            mu += change / Math.Max(change.L2Norm(), 1);
        }

        (CellLaw a, CellLaw b) = (new(left, mu), new(right, mu));
        Matrix<double> k = (a.Covariance + b.Covariance) / 2, inverse = k.Inverse();
        Matrix<double> j = (a.Covariance - b.Covariance) * inverse;
        Matrix<double> OfDensity(int l) => (a.Third(l) + b.Third(l)) / 2;
        Matrix<double> Hessian(int l) =>
            inverse * (a.Third(l) - b.Third(l) - (j[l, 0] * OfDensity(0)) - (j[l, 1] * OfDensity(1))) * inverse;
        return new(a.Mean - b.Mean, k, j, [Hessian(0), Hessian(1)]);
    }

    private sealed class CellLaw(double[] weights, Vector<double> mu)
    {
        private readonly double[] tilted =
            [
                .. weights.Select(
                    (weight, cell) => weight * Math.Exp((mu[0] * Holds(cell, 0)) + (mu[1] * Holds(cell, 1)))),
            ];

        public Vector<double> Mean => field ??= Vector<double>.Build.Dense(2, l => Average(cell => Holds(cell, l)));

        public Matrix<double> Covariance => TwoDensities.MatrixOf((m, n) => Central(m, n));

        public Matrix<double> Third(int l) => TwoDensities.MatrixOf((m, n) => Central(l, m, n));

        private static int Holds(int cell, int kind) => (cell >> kind) & 1;

        private double Central(params int[] kinds) =>
            Average(cell => kinds.Aggregate(1.0, (product, kind) => product * (Holds(cell, kind) - Mean[kind])));

        private double Average(Func<int, double> value) =>
            tilted.Select((weight, cell) => weight * value(cell)).Sum() / tilted.Sum();
    }
}
