using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Runs.Output;

/// <summary>The names that results have in files, and the symbols that they have on screen.</summary>
internal static class Columns
{
    public static IReadOnlyList<(string Name, string Symbol, Func<Coefficients, Estimate> Get)> Coefficients { get; } =
    [
        ("flow", "j", hydro => hydro.Flow),
        ("kappa", "κ", hydro => hydro.Kappa),
        ("v_col", "v_col", hydro => hydro.CollectiveVelocity),
        ("curvature", "j″", hydro => hydro.Curvature),
        ("E", "E", hydro => hydro.E),
        ("Gamma", "Γ", hydro => hydro.Gamma),
        ("T_relax", "T_relax", hydro => hydro.RelaxationTime),
        ("lane_change_rate", "lane changes", hydro => hydro.LaneChangeRate),
    ];
}
