using Nasch.Models;
using Nasch.Results;
using Nasch.Runs.Files;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Runs.Output;

/// <summary>A CSV file for each curve. In a sweep, each point has a folder of its own, numbered from 1.</summary>
internal static class CurveFiles
{
    private static readonly Setting[] InEveryTable =
        [.. Setting.OfDriving.Except([Setting.CarLength]), Setting.Density];

    public static void Write(string folder, IReadOnlyList<PointResult> points)
    {
        string[] parameters = [.. points.SelectMany(point => point.Model.Parameters.Keys).Distinct()];
        bool hasBodies = points.Any(point => Setting.CarLength.Affects(point.Model));
        Dictionary<string, double>[] rows =
            [.. points.Select((point, index) => Row(point, index, parameters, hasBodies).ToDictionary())];
        string[] header = [.. rows.SelectMany(row => row.Keys).Distinct()];
        Csv.Write(
            Path.Combine(folder, "coefficients.csv"),
            header,
            rows.Select(row => Array.ConvertAll(header, key => row.GetValueOrDefault(key, double.NaN))));
        foreach ((int index, PointResult point) in points.Index())
            Write(points.Count == 1 ? folder : Path.Combine(folder, Words.Of($"point-{index + 1:00}")), point);
    }

    private static IEnumerable<(string, double)> Row(PointResult point, int index, string[] parameters, bool hasBodies)
    {
        Model model = point.Model;
        IEnumerable<(string Key, Estimate Value)> estimates = Quantity.All
            .Select(column => (column.Key, column.Of(point.Hydro)))
            .Concat(point.Columns);
        return
        [
            ("point", index + 1),
            .. from setting in InEveryTable.Union(Setting.All)
               let value = setting == Setting.CarLength && hasBodies ? setting.Of(model) : setting.Reported(model)
               where value is not null || InEveryTable.Contains(setting)
               select (setting.Key, value ?? double.NaN),
            .. estimates.SelectMany(one => new[] { (one.Key, one.Value.Value), ($"{one.Key}_error", one.Value.Error) }),
            .. parameters.Select(name => ($"param_{name}", model.Parameters.GetValueOrDefault(name, double.NaN))),
            .. model.KindNumbers.Select(one => ($"kind_{one.Key.Replace('.', '_')}", one.Value)),
            .. point.Site.Numbers.Select(one => (one.Key, one.Value)),
        ];
    }

    private static void Write(string folder, PointResult point)
    {
        foreach (Curve curve in Curve.Of(point))
            Csv.Write(Path.Combine(folder, $"{curve.Name}.csv"), curve.Header, curve.Rows);
    }
}
