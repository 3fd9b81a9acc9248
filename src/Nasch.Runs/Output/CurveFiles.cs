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
        foreach (Curve curve in Curve.Of(point))
            Csv.Write(Path.Combine(folder, $"{curve.Name}.csv"), curve.Header, curve.Rows);
    }
}
