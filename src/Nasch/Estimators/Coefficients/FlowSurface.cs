using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// Polynomials j_l = Σ c_lmn x^m y^n through the flows on a lattice of rings, where x and y count its steps. Least
/// squares weigh each ring by the steps that it ran.
/// </summary>
/// <param name="lattice">The centre, a step along each axis, and then the rest.</param>
/// <param name="degree">The largest m + n.</param>
internal sealed class FlowSurface(StationarySamples[] lattice, int degree)
{
    private readonly Vector<double>[] densities = [.. lattice.Select(run => ModeAnalysis.DensitiesOf(run.Ring))];
    private readonly double[] weights = [.. lattice.Select(run => Math.Sqrt(run.BlockSteps))];
    private readonly (int M, int N)[] powers =
        [.. from sum in Enumerable.Range(0, degree + 1) from m in Enumerable.Range(0, sum + 1) select (m, sum - m)];

    private Matrix<double> ToLattice =>
        field ??= TwoDensities.MatrixOf((kind, axis) => densities[1 + axis][kind] - densities[0][kind]).Inverse();

    private QR<double> Factors =>
        field ??= CreateMatrix.DenseOfRowVectors(weights.Select((weight, point) => weight * Terms(point))).QR();

    /// <summary>The state at one point, from the flows at all of them.</summary>
    public TwoDensities StateAt(int point, Vector<double>[] flows, Matrix<double> kappa)
    {
        Matrix<double> fit = Factors.Solve(CreateMatrix.DenseOfRowVectors(flows.Select((j, at) => weights[at] * j)));
        double Derivative(int kind, params int[] axes) => Terms(point, axes) * fit.Column(kind);
        Matrix<double> Hessian(int kind) =>
            ToLattice.Transpose() * TwoDensities.MatrixOf((a, b) => Derivative(kind, a, b)) * ToLattice;
        Matrix<double> jacobian = TwoDensities.MatrixOf((kind, axis) => Derivative(kind, axis)) * ToLattice;
        return new(Terms(point) * fit, kappa, jacobian, [Hessian(0), Hessian(1)]);
    }

    private static double Monomial(double x, int power, int derivatives) =>
        derivatives == 0 ? Math.Pow(x, power) : power == 0 ? 0 : power * Monomial(x, power - 1, derivatives - 1);

    /// <summary>Each x^m y^n at a point, differentiated once along each of the axes given.</summary>
    private Vector<double> Terms(int point, params int[] axes)
    {
        Vector<double> at = ToLattice * (densities[point] - densities[0]);
        int alongX = axes.Count(axis => axis == 0), alongY = axes.Length - alongX;
        return CreateVector.DenseOfEnumerable(
            powers.Select(power => Monomial(at[0], power.M, alongX) * Monomial(at[1], power.N, alongY)));
    }
}
