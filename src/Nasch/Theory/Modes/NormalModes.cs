using MathNet.Numerics.LinearAlgebra;

namespace Nasch.Theory;

/// <summary>
/// The modes φ = R (n − ρ), in order of speed. The rows of R are left eigenvectors of J, so that the speeds and the
/// mixtures carry none of the noise of K. K only scales each mode to the variance 1.
/// </summary>
internal sealed class NormalModes
{
    private readonly TwoDensities state;

    /// <summary>R has a positive first column. Where noise could flip a row, it follows the modes given.</summary>
    public NormalModes(TwoDensities state, NormalModes? like = null)
    {
        this.state = state;
        Matrix<double> j = state.J;
        double gap = Math.Sqrt(Math.Max(state.SquaredSpeedGap, 0));
        Velocities = [(j.Trace() - gap) / 2, (j.Trace() + gap) / 2];
        R = Matrix<double>.Build.DenseOfRowVectors(Velocities.Select((v, mode) =>
        {
            // Either form can vanish.
            Vector<double> row = new double[][] { [j[1, 0], v - j[0, 0]], [v - j[1, 1], j[0, 1]] }
                .Select(Vector<double>.Build.DenseOfArray).MaxBy(form => form.L2Norm())!;
            double side = like is not null ? row * like.R.Row(mode) : row[0] != 0 ? row[0] : row[1];
            return row / Math.CopySign(Math.Sqrt(row * state.K * row), side);
        }));
        double determinant = (R[0, 0] * R[1, 1]) - (R[0, 1] * R[1, 0]);
        Inverse = TwoDensities.MatrixOf((l, a) => (l == a ? 1 : -1) * R[1 - a, 1 - l] / determinant);
    }

    public double[] Velocities { get; }

    public Matrix<double> R { get; }

    /// <summary>Its columns are the changes of the densities that make up each mode.</summary>
    public Matrix<double> Inverse { get; }

    /// <summary>G^a_bc = ½ Σ R_al H^l_mn R⁻¹_mb R⁻¹_nc.</summary>
    public double G(int a, int b, int c) =>
        Enumerable.Range(0, 2).Sum(l => R[a, l] * (Inverse.Column(b) * state.H[l] * Inverse.Column(c))) / 2;

    /// <summary>The scale of a KPZ peak.</summary>
    public double E(int a) => 2 * Math.Sqrt(2) * Math.Abs(G(a, a, a));
}
