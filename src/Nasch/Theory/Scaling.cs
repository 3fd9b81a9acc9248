namespace Nasch.Theory;

/// <summary>The three stationary coefficients that fix every scale of the KPZ laws.</summary>
/// <param name="Kappa">κ.</param>
/// <param name="Velocity">v_col = j′.</param>
/// <param name="Curvature">j″.</param>
internal readonly record struct Scaling(double Kappa, double Velocity, double Curvature)
{
    /// <summary>For a model with no flow, and so no KPZ scales: D, which makes the scales those of diffusion.</summary>
    public double? Diffusivity { get; init; }

    public double E => Math.Abs(Curvature) * Math.Sqrt(2 * Kappa);

    public double Gamma => 4 * Math.Abs(Curvature) * Kappa * Kappa;

    /// <summary>The cells in one unit of y: (E t)^(2/3), or √(2 D t).</summary>
    public double Width(double time) => Diffusivity is { } d ? Math.Sqrt(2 * d * time) : Math.Cbrt(E * time * E * time);

    /// <summary>The inverse of <see cref="Width"/>. For the length of a ring it is T_relax.</summary>
    public double TimeToSpread(double width) =>
        Diffusivity is { } d ? width * width / (2 * d) : width * Math.Sqrt(width) / E;

    /// <summary>χ / J: 2 sign(j″) / (Γ t)^(1/3), or what gives a diffusive current the variance 1.</summary>
    public double ChiPerCar(double time) =>
        Diffusivity is null
            ? Math.CopySign(2, Curvature) / Math.Cbrt(Gamma * time)
            : 1 / Math.Sqrt(Kappa * Math.Sqrt(2 / Math.PI) * Width(time));
}
