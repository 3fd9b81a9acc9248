using Nasch.Models;
using Nasch.Results;
using Nasch.Runs.Files;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Runs.Output;

/// <summary>A CSV file for each curve. In a sweep, each point has a folder of its own, numbered from 1.</summary>
internal static class CurveFiles
{
    public static void Write(string folder, IReadOnlyList<PointResult> points)
    {
        IEnumerable<Estimate> Estimates(PointResult point) =>
            Quantity.All.Select(column => column.Of(point.Hydro));
        Csv.Write(
            Path.Combine(folder, "coefficients.csv"),
            [
                "point",
                "lanes",
                "vmax",
                "p",
                "p0",
                "p_change",
                "density",
                .. Quantity.All.SelectMany(column => new[] { column.Key, $"{column.Key}_error" }),
            ],
            points.Select(
                (point, index) =>
                    (double[])
                        [
                            index + 1,
                            .. Parameters(point.Model),
                            .. Estimates(point).SelectMany(estimate => new[] { estimate.Value, estimate.Error }),
                        ]));
        foreach ((int index, PointResult point) in points.Index())
            Write(points.Count == 1 ? folder : Path.Combine(folder, Words.Of($"point-{index + 1:00}")), point);
    }

    private static double[] Parameters(Model model) =>
        [
            model.Lanes,
            model.Vmax,
            model.P,
            model.UsesP0 ? model.P0 : double.NaN,
            model.Lanes == 2 ? model.PChange : double.NaN,
            model.Density,
        ];

    private static void Write(string folder, PointResult point)
    {
        foreach (Curve curve in Curve.Of(point))
            Csv.Write(Path.Combine(folder, $"{curve.Name}.csv"), curve.Header, curve.Rows);
    }
}
