using Nasch.Studies;

namespace Nasch.Runs.Output;

/// <summary>A CSV file for each curve. In a sweep, each point has a folder of its own, numbered from 1.</summary>
internal static class CurveFiles
{
    public static void Write(string folder, IReadOnlyList<PointResult> points)
    {
        Csv.Write(
            Path.Combine(folder, "coefficients.csv"),
            ["lanes", "vmax", "p", "p_change", "density", .. Columns.Coefficients.SelectMany(column => new[] { column.Name, $"{column.Name}_error" })],
            points.Select(point => (double[])
            [
                point.Model.Lanes, point.Model.Vmax, point.Model.P, point.Model.Lanes == 2 ? point.Model.PChange : double.NaN, point.Model.Density,
                .. Columns.Coefficients.Select(column => column.Get(point.Hydro)).SelectMany(value => new[] { value.Value, value.Error }),
            ]));
        foreach ((int index, PointResult point) in points.Index())
            Write(points.Count == 1 ? folder : Path.Combine(folder, Words.Of($"point-{index + 1:00}")), point);
    }

    private static void Write(string folder, PointResult point)
    {
        Curve("kappa", point.Hydro.KappaByCutoff, "cutoff", "kappa");
        Curve("flow", point.Hydro.FlowByDensity, "density", "flow");
        foreach (StructureResult structure in point.Structure)
        {
            Curve($"structure-t{structure.Time}", structure.Collapse, "y", "scaled_S", "f_kpz");
            Curve($"structure-unscaled-t{structure.Time}", structure.Unscaled, "x", "S", "kpz");
        }

        foreach (CurrentResult current in point.Current)
            Curve($"current-t{current.Time}", current.Collapse, "chi", "pdf", "exact");

        void Curve(string name, IReadOnlyList<CurvePoint> curve, string x, string y, string? exact = null)
        {
            if (curve.Count == 0)
                return;
            string[] header = exact is null ? [x, y, "error"] : [x, y, "error", exact];
            Csv.Write(
                Path.Combine(folder, $"{name}.csv"),
                header,
                curve.Select(row => new[] { row.X, row.Y.Value, row.Y.Error, row.Exact }.Take(header.Length)));
        }
    }
}
