using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>A stationary coefficient as tables and figures name it.</summary>
internal sealed record Quantity(string Name, string Symbol, Func<Coefficients, Estimate> Of)
{
    public static Quantity Flow { get; } = new("flow", "j", hydro => hydro.Flow);

    public static Quantity Kappa { get; } = new("compressibility", "κ", hydro => hydro.Kappa);

    public static Quantity Curvature { get; } = new("curvature", "j″", hydro => hydro.Curvature);

    public static Quantity E { get; } = new("scale of the width", "E", hydro => hydro.E);

    public static Quantity LaneChanges { get; } =
        new("lane changes per car and step", "r", hydro => hydro.LaneChangeRate);

    /// <summary>Those that a sweep shows, where it measured them. The rest follow from them.</summary>
    public static IReadOnlyList<Quantity> Main { get; } =
    [Flow, Kappa, new("collective velocity", "v_{col}", hydro => hydro.CollectiveVelocity), Curvature, E, LaneChanges];

    public static IReadOnlyList<Quantity> All { get; } =
    [
        .. Main,
        new("scale of the current", "Γ", hydro => hydro.Gamma),
        new("relaxation time", "T_{relax}", hydro => hydro.RelaxationTime),
    ];

    public string Label => $"{Name} {Symbol}";
}
