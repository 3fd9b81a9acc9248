using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// A polynomial in two densities, fitted by weighted least squares to a flow at the points of a lattice.
/// </summary>
internal sealed class FlowSurface
{
    private readonly (int First, int Second)[] powers;
    private readonly Vector<double>[] points;
    private readonly double[] weights;
    private readonly Matrix<double> toLattice;
    private readonly QR<double> factors;

    /// <summary>The first point is the centre, and the next two are one step from it along each axis.</summary>
    public FlowSurface(Vector<double>[] densities, double[] steps, int degree)
    {
        toLattice = TwoDensities.MatrixOf((kind, axis) => densities[1 + axis][kind] - densities[0][kind]).Inverse();
        points = Array.ConvertAll(densities, at => toLattice * (at - densities[0]));
        weights = Array.ConvertAll(steps, Math.Sqrt);
        powers =
        [
            .. from total in Enumerable.Range(0, degree + 1)
               from first in Enumerable.Range(0, total + 1)
               select (first, total - first),
        ];
        factors = Matrix<double>.Build
            .Dense(points.Length, powers.Length, (point, term) => weights[point] * Term(term, point, 0, 0)).QR();
    }

    public Vector<double> Fit(IReadOnlyList<double> flows) =>
        factors.Solve(Vector<double>.Build.Dense(points.Length, point => weights[point] * flows[point]));

    public double Value(Vector<double> fit) => Derivative(fit, 0, 0, 0);

    public Vector<double> Gradient(Vector<double> fit) =>
        Vector<double>.Build.Dense(2, axis => Derivative(fit, 0, 1 - axis, axis)) * toLattice;

    public Matrix<double> Hessian(Vector<double> fit, int point = 0) =>
        toLattice.Transpose() * TwoDensities.MatrixOf((a, b) => Derivative(fit, point, 2 - a - b, a + b)) * toLattice;

    private static double Derivative(double x, int power, int order) =>
        order == 0 ? Math.Pow(x, power) : power == 0 ? 0 : power * Derivative(x, power - 1, order - 1);

    private double Derivative(Vector<double> fit, int point, int first, int second) =>
        fit.Select((coefficient, term) => coefficient * Term(term, point, first, second)).Sum();

    private double Term(int term, int point, int first, int second) =>
        Derivative(points[point][0], powers[term].First, first)
        * Derivative(points[point][1], powers[term].Second, second);
}
