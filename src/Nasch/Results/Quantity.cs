using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Results;

/// <summary>A stationary coefficient, as files, tables and figures name it.</summary>
/// <param name="Key">Its key in JSON and HDF5, and its column in CSV.</param>
/// <param name="Name">In words.</param>
/// <param name="Symbol">In plain text. What follows an underscore is a subscript.</param>
/// <param name="Of">Picks it from the results.</param>
internal sealed record Quantity(string Key, string Name, string Symbol, Func<Coefficients, Estimate> Of)
{
    public static Quantity Flow { get; } = new("flow", "flow", "j", hydro => hydro.Flow);

    public static Quantity Kappa { get; } = new("kappa", "compressibility", "κ", hydro => hydro.Kappa);

    public static Quantity Curvature { get; } = new("curvature", "curvature", "j″", hydro => hydro.Curvature);

    public static Quantity E { get; } = new("E", "scale of the width", "E", hydro => hydro.E);

    public static Quantity LaneChanges { get; } =
        new("lane_change_rate", "lane changes per car and step", "r", hydro => hydro.LaneChangeRate)
        {
            Heading = "lane changes",
        };

    /// <summary>In the order of the files' columns, to which new ones may only be appended.</summary>
    public static IReadOnlyList<Quantity> All { get; } =
    [
        Flow,
        Kappa,
        new("v_col", "collective velocity", "v_col", hydro => hydro.CollectiveVelocity),
        Curvature,
        E,
        new("Gamma", "scale of the current", "Γ", hydro => hydro.Gamma) { IsInSweeps = false },
        new("T_relax", "relaxation time", "T_relax", hydro => hydro.RelaxationTime) { IsInSweeps = false },
        LaneChanges,
        new("third_derivative", "third derivative", "j‴", hydro => hydro.ThirdDerivative) { IsInSweeps = false },
        new("kappa_slope", "slope of κ", "κ′", hydro => hydro.KappaSlope) { IsInSweeps = false },
        new("curvature_differences", "curvature by differences", "j″, 8th order", hydro => hydro.EighthOrderCurvature)
        {
            IsInSweeps = false,
        },
    ];

    /// <summary>Those that the tables and figures of a sweep show. The rest follow from them.</summary>
    public static IReadOnlyList<Quantity> Main { get; } = [.. All.Where(quantity => quantity.IsInSweeps)];

    /// <summary>What stands over it in the terminal, where there is no room to explain a symbol.</summary>
    public string Heading { get; private init; } = Symbol;

    /// <summary>The symbol as figures and pages take it: v_{col}.</summary>
    public string Notation => Symbol.Split('_') is [var letter, var below] ? $"{letter}_{{{below}}}" : Symbol;

    public string Label => $"{Name} {Notation}";

    private bool IsInSweeps { get; init; } = true;
}
