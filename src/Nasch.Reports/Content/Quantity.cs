using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>A stationary coefficient as tables and figures name it.</summary>
internal sealed record Quantity(string Name, string Symbol, Func<Coefficients, Estimate> Of)
{
    /// <summary>Those that a sweep shows. The rest follow from them.</summary>
    public static IReadOnlyList<Quantity> Main { get; } =
    [
        new("flow", "j", hydro => hydro.Flow),
        new("compressibility", "κ", hydro => hydro.Kappa),
        new("collective velocity", "v_{col}", hydro => hydro.CollectiveVelocity),
        new("curvature", "j″", hydro => hydro.Curvature),
        new("scale of the width", "E", hydro => hydro.E),
    ];

    public static IReadOnlyList<Quantity> All { get; } =
    [
        .. Main,
        new("scale of the current", "Γ", hydro => hydro.Gamma),
        new("relaxation time", "T_{relax}", hydro => hydro.RelaxationTime),
    ];

    public string Label => $"{Name} {Symbol}";
}
