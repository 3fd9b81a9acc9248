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
        string[] parameters = [.. points.SelectMany(point => point.Model.Parameters.Keys).Distinct()];
        Dictionary<string, double>[] rows =
            [.. points.Select((point, index) => Row(point, index, parameters).ToDictionary())];
        string[] header = [.. rows.SelectMany(row => row.Keys).Distinct()];
        Csv.Write(
            Path.Combine(folder, "coefficients.csv"),
            header,
            rows.Select(row => Array.ConvertAll(header, key => row.GetValueOrDefault(key, double.NaN))));
        foreach ((int index, PointResult point) in points.Index())
            Write(points.Count == 1 ? folder : Path.Combine(folder, Words.Of($"point-{index + 1:00}")), point);
    }

    private static IEnumerable<(string, double)> Row(PointResult point, int index, string[] parameters)
    {
        Model model = point.Model;
        IEnumerable<(string Key, Estimate Value)> estimates = Quantity.All
            .Select(column => (column.Key, column.Of(point.Hydro)))
            .Concat(point.Columns);
        return
        [
            ("point", index + 1),
            ("lanes", model.Lanes),
            ("vmax", model.Vmax),
            ("p", model.P),
            ("p0", model.UsesP0 ? model.P0 : double.NaN),
            ("p_change", model.Lanes == 2 ? model.PChange : double.NaN),
            ("density", model.IsOpen ? double.NaN : model.Density),
            .. model.IsOpen
                ? [("alpha", model.Alpha!.Value), ("beta", model.Beta!.Value)]
                : Array.Empty<(string, double)>(),
            .. new (string Key, double? Value)[]
            {
                ("truck_share", model.TruckShare),
                ("truck_p", model.HasTrucks ? model.POfTrucks : null),
                ("truck_vmax", model is { HasTrucks: true, HasSpeeds: true } ? model.VmaxOfTrucks : null),
                ("coupling", model.Rule is CoupledLanesRule ? model.CouplingOfLanes : null),
            }.Where(one => one.Value is not null).Select(one => (one.Key, one.Value!.Value)),
            .. estimates.SelectMany(one => new[] { (one.Key, one.Value.Value), ($"{one.Key}_error", one.Value.Error) }),
            .. parameters.Select(name => ($"param_{name}", model.Parameters.GetValueOrDefault(name, double.NaN))),
        ];
    }

    private static void Write(string folder, PointResult point)
    {
        foreach (Curve curve in Curve.Of(point))
            Csv.Write(Path.Combine(folder, $"{curve.Name}.csv"), curve.Header, curve.Rows);
    }
}
