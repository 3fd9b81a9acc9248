using MathNet.Numerics.LinearAlgebra;

namespace Nasch.Theory;

/// <summary>The stationary state of two conserved densities, to second order in them.</summary>
/// <param name="Flows">j_l.</param>
/// <param name="K">The compressibilities, K_lm = Σ_x ⟨n_l(x); n_m(0)⟩.</param>
/// <param name="J">J_lm = ∂j_l / ∂ρ_m.</param>
/// <param name="H">For each flow l, H_mn = ∂²j_l / ∂ρ_m ∂ρ_n.</param>
internal sealed record TwoDensities(Vector<double> Flows, Matrix<double> K, Matrix<double> J, Matrix<double>[] H)
{
    /// <summary>The one free entry of J K − K Jᵀ, which is zero in every stationary state.</summary>
    public double Asymmetry => ((J * K) - (K * J.Transpose()))[0, 1];

    /// <summary>(v₂ − v₁)². Noise can make it negative where the speeds are equal.</summary>
    public double SquaredSpeedGap => Math.Pow(J[0, 0] - J[1, 1], 2) + (4 * J[0, 1] * J[1, 0]);

    public static Matrix<double> MatrixOf(Func<int, int, double> entry) => Matrix<double>.Build.Dense(2, 2, entry);
}
