using MathNet.Numerics.LinearAlgebra;

namespace Nasch.Theory;

/// <summary>
/// The modes φ = R (n − ρ), in order of speed, with R A R⁻¹ = diag(v) and (R κ Rᵀ)_aa = 1. The speeds and the mixtures
/// come from A alone, and so carry none of the noise of κ.
/// </summary>
/// <param name="state">The stationary state.</param>
/// <param name="like">Modes whose signs to follow, lest noise flip a row. Else each R_a1 is positive.</param>
internal sealed class NormalModes(TwoDensities state, NormalModes? like = null)
{
    public static IReadOnlyList<int> Both { get; } = [0, 1];

    public TwoDensities State => state;

    /// <summary>The eigenvalues of A.</summary>
    public double[] Velocities => field ??= [(state.Jacobian.Trace() - Gap) / 2, (state.Jacobian.Trace() + Gap) / 2];

    /// <summary>v₂ − v₁.</summary>
    public double Gap => Math.Sqrt(Math.Max(state.SquaredSpeedGap, 0));

    public Matrix<double> R => field ??= CreateMatrix.DenseOfRowVectors(Both.Select(LeftEigenvector));

    /// <summary>Its columns are the changes of the densities that make up each mode.</summary>
    public Matrix<double> Inverse => field ??=
        CreateMatrix.DenseOfRowArrays([R[1, 1], -R[0, 1]], [-R[1, 0], R[0, 0]])
        / ((R[0, 0] * R[1, 1]) - (R[0, 1] * R[1, 0]));

    public static int Other(int mode) => 1 - mode;

    public static T[] Each<T>(Func<int, T> value) => [.. Both.Select(value)];

    /// <summary>G^a_bc = ½ Σ R_al H^l_mn R⁻¹_mb R⁻¹_nc.</summary>
    public double G(int a, int b, int c) =>
        Both.Sum(l => R[a, l] * (Inverse.Column(b) * state.Hessians[l] * Inverse.Column(c))) / 2;

    /// <summary>The scale of a KPZ peak.</summary>
    public double E(int a) => 2 * Math.Sqrt(2) * Math.Abs(G(a, a, a));

    private Vector<double> LeftEigenvector(int mode)
    {
        // Either form can vanish.
        (Matrix<double> a, double v) = (state.Jacobian, Velocities[mode]);
        double[][] forms = [[a[1, 0], v - a[0, 0]], [v - a[1, 1], a[0, 1]]];
        Vector<double> row = forms.Select(CreateVector.DenseOfArray).MaxBy(form => form.L2Norm())!;
        double side = like is not null ? row * like.R.Row(mode) : row[0] != 0 ? row[0] : row[1];
        return row / Math.CopySign(Math.Sqrt(row * state.Kappa * row), side);
    }
}
