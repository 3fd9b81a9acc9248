using MathNet.Numerics.LinearAlgebra;

namespace Nasch.Theory;

/// <summary>The stationary state of two conserved densities, to second order in them.</summary>
/// <param name="Flows">j_l.</param>
/// <param name="Kappa">The compressibilities, κ_lm = Σ_x ⟨n_l(x); n_m(0)⟩.</param>
/// <param name="Jacobian">A_lm = ∂j_l / ∂ρ_m.</param>
/// <param name="Hessians">For each flow l, H^l_mn = ∂²j_l / ∂ρ_m ∂ρ_n.</param>
internal sealed record TwoDensities(
    Vector<double> Flows, Matrix<double> Kappa, Matrix<double> Jacobian, Matrix<double>[] Hessians)
{
    /// <summary>The one free entry of A κ − κ Aᵀ, which is zero in every stationary state.</summary>
    public double Asymmetry => ((Jacobian * Kappa) - (Kappa * Jacobian.Transpose()))[0, 1];

    /// <summary>(v₂ − v₁)². Noise can make it negative where the speeds are equal.</summary>
    public double SquaredSpeedGap =>
        Math.Pow(Jacobian[0, 0] - Jacobian[1, 1], 2) + (4 * Jacobian[0, 1] * Jacobian[1, 0]);

    public static Matrix<double> MatrixOf(Func<int, int, double> entry) => CreateMatrix.Dense(2, 2, entry);

    /// <summary>tr(H^l κ) / (2L), by which each flow on a ring falls short.</summary>
    public Vector<double> FlowDeficit(int length) =>
        CreateVector.DenseOfEnumerable(Hessians.Select(hessian => (hessian * Kappa).Trace() / (2.0 * length)));
}
