using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>What the sizes of the collapses are chosen from.</summary>
/// <param name="Best">The KPZ scales.</param>
/// <param name="Slow">The same with E on the low side, for relaxation times.</param>
/// <param name="CorrelationLength">
/// The cells over which cars are correlated at one time, or 0 if that is unknown.
/// </param>
/// <param name="VelocityError">
/// The error of v_col, which bounds the time for which its characteristic can be followed.
/// </param>
internal sealed record Scales(Scaling Best, Scaling Slow, double CorrelationLength = 0, double VelocityError = 0)
{
    /// <summary>With two densities, the rest are the scales of the widest and of the slowest mode.</summary>
    public ModeScales? OfModes { get; init; }

    /// <summary>The steps for which drivers remember their past.</summary>
    public int MemoryTime { get; init; }

    public static Scales Of(Coefficients hydro) => new(
        hydro.Scaling,
        Cautious(hydro) ?? hydro.Scaling,
        hydro.CorrelationLength,
        hydro.Diffusivity is null ? hydro.CollectiveVelocity.Error : 0)
    { MemoryTime = hydro.MemoryTime };

    /// <summary>Null if κ or j″ was not measured.</summary>
    public static Scaling? Cautious(Coefficients hydro) => hydro.Kappa.Value > 0 && hydro.Curvature.Error >= 0
        ? Lowered(hydro.Scaling, hydro.Curvature)
        : null;

    /// <summary>With j″ two errors nearer to zero, but no less than half of it.</summary>
    public static Scaling Lowered(Scaling scaling, Estimate curvature)
    {
        double size = Math.Max(Math.Abs(scaling.Curvature), 1e-12);
        return scaling with { Curvature = Math.Max(size - (2 * curvature.Error), size / 2) };
    }
}
