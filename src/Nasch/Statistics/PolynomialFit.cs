using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Nasch.Statistics;

/// <summary>
/// Weighted least squares for many sets of values at the same points. It uses QR, since the normal equations would be
/// singular where some points have almost no noise.
/// </summary>
internal sealed class PolynomialFit(double[] x, double[] errors, int degree)
{
    private readonly QR<double> factors =
        Matrix<double>.Build.Dense(x.Length, degree + 1, (row, power) => Math.Pow(x[row], power) / errors[row]).QR();

    /// <summary>The coefficients, from the constant up.</summary>
    public Vector<double> Of(double[] values) =>
        factors.Solve(Vector<double>.Build.Dense(x.Length, row => values[row] / errors[row]));
}
