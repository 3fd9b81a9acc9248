using MathNet.Numerics.LinearAlgebra;

namespace Nasch.Theory;

/// <summary>
/// The exact state of a half-step model. Left cells and right cells each have a law, with a factor exp(μ_l) for every
/// vehicle of kind l. Derivatives by μ are cumulants, so with each law's mean m, covariance C and third cumulant T,
/// <code>
/// ρ = (m_left + m_right) / 2      κ = (C_left + C_right) / 2
/// j = m_left − m_right            A = (C_left − C_right) κ⁻¹
/// H^l = κ⁻¹ [T^l_left − T^l_right − Σ_m A_lm (T^m_left + T^m_right) / 2] κ⁻¹
/// </code>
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
        Matrix<double> kappa = (a.Covariance + b.Covariance) / 2, inverse = kappa.Inverse();
        Matrix<double> jacobian = (a.Covariance - b.Covariance) * inverse;
        Matrix<double> Term(int l, int m) => jacobian[l, m] * (a.Third(m) + b.Third(m)) / 2;
        Matrix<double> Hessian(int l) => inverse * (a.Third(l) - b.Third(l) - Term(l, 0) - Term(l, 1)) * inverse;
        return new(a.Mean - b.Mean, kappa, jacobian, NormalModes.Each(Hessian));
    }

    private sealed class CellLaw(double[] weights, Vector<double> mu)
    {
        private readonly double[] tilted =
            [.. weights.Select((weight, cell) => weight * Math.Exp(mu.MapIndexed((l, m) => m * Holds(cell, l)).Sum()))];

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
