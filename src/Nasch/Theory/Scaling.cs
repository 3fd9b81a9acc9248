namespace Nasch.Theory;

/// <summary>The three stationary coefficients that fix every scale of the KPZ laws.</summary>
/// <param name="Kappa">κ.</param>
/// <param name="Velocity">v_col = j′.</param>
/// <param name="Curvature">j″.</param>
internal readonly record struct Scaling(double Kappa, double Velocity, double Curvature)
{
    public double E => Math.Abs(Curvature) * Math.Sqrt(2 * Kappa);

    public double Gamma => 4 * Math.Abs(Curvature) * Kappa * Kappa;

    /// <summary>(E t)^(2/3): the cells in one unit of y.</summary>
    public double Width(double time) => Math.Cbrt(E * time * E * time);

    /// <summary>The inverse of <see cref="Width"/>. For the length of a ring it is T_relax.</summary>
    public double TimeToSpread(double width) => width * Math.Sqrt(width) / E;

    /// <summary>χ / J = 2 sign(j″) / (Γ t)^(1/3).</summary>
    public double ChiPerCar(double time) => Math.CopySign(2, Curvature) / Math.Cbrt(Gamma * time);
}
