namespace Nasch.Theory;

/// <summary>
/// The KPZ laws of a finite road. Those of the open road hold at its maximal current, with the ring's coefficients at
/// the density where the flow is largest.
/// </summary>
internal static class FiniteRoad
{
    /// <summary>A ring's slowest rate times T_relax, from Gwa and Spohn's solution of the exclusion process.</summary>
    public const double RingRate = 4.602692;

    /// <summary>The flow exceeds the ring's largest by this times κ |j″| / L.</summary>
    public const double ExcessFlow = 0.75;

    /// <summary>The same where α or β is critical, which is the edge of the phase.</summary>
    public const double CriticalExcessFlow = 0.25;

    /// <summary>The number of cars has the variance of this times κ L.</summary>
    public const double CarsVariance = 0.5;

    /// <summary>The variance of the cars that have entered grows by this times κ^(3/2) |j″| / √L in a step.</summary>
    public static double VarianceGrowth => 3 * Math.Sqrt(2 * Math.PI) / 16;

    /// <summary>At y = x / L, the density exceeds that of the largest flow by this times √(κ / L).</summary>
    public static double Profile(double y) => (1 - (2 * y)) / Math.Sqrt(Math.PI * y * (1 - y));
}
