using Nasch.Models;
using Nasch.Results;
using Nasch.Runs.Jobs;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Commands.Terminal;

/// <summary>The short account of a study that the terminal gets.</summary>
internal static class ResultTables
{
    private const int MostWarnings = 12;

    /// <summary>What a rule's text gives cause for. It is told once, and before any time is spent.</summary>
    public static void WarnOfRules(TextWriter error, Job job) =>
        Warn(error, [.. job.Models.SelectMany(model => model.RuleWarnings).Distinct()]);

    /// <summary>All the other warnings.</summary>
    public static void Warn(TextWriter error, IReadOnlyList<PointResult> points) => Warn(
        error,
        [
            .. from point in points
               from warning in point.Warnings
               where !point.Model.RuleWarnings.Contains(warning)
               select points.Count == 1 ? warning : $"{Describe(point.Model)}: {warning}",
        ]);

    public static void Print(TextWriter output, IReadOnlyList<PointResult> points)
    {
        if (points is [var only])
            PrintPoint(output, only);
        else
            PrintSweep(output, points);
    }

    private static void Warn(TextWriter error, string[] warnings)
    {
        foreach (string warning in warnings.Take(MostWarnings))
            error.WriteLine($"warning: {warning}");
        if (warnings.Length > MostWarnings)
            error.WriteLine($"warning: {warnings.Length - MostWarnings} more warnings are in the summary.");
    }

    private static void PrintPoint(TextWriter output, PointResult point)
    {
        output.WriteLine(Describe(point.Model));
        if (point.Road is { } road)
        {
            RoadTables.Print(output, road, point.Capacity);
            return;
        }

        if (point.TwoDensities is { } both)
        {
            ModeTables.Print(output, point, both);
            return;
        }

        string[] header = point.Exact is not null ? ["", "measured", "exact"]
            : point.Traffic?.Units is not null ? ["", "measured", "on the road"]
            : ["", "measured"];
        IEnumerable<string[]> coefficients =
            from column in Quantity.All
            where column.Of(point.Hydro).IsKnown && (point.Traffic is null || column != Quantity.Flow)
            let exact = point.Exact is null ? "" : $"{column.Of(point.Exact)}"
            select new[] { column.Heading, $"{column.Of(point.Hydro)}", exact };
        IEnumerable<string[]> traffic = (point.Traffic?.Numbers() ?? [])
            .Select(
                number => new[] { number.Name, $"{number.Value}", $"{number.Value * number.Factor} {number.Unit}" });
        TextTable.Print(output, header, traffic.Concat(coefficients).Select(row => row[..header.Length]));
        if (point.Current.Count > 0)
            PrintTimes(output, point);
        if (point.PeakDensity.IsKnown)
            output.WriteLine($"E is largest at ρ* = {point.PeakDensity}.");
        if (point.Lanes.Count > 0)
        {
            output.WriteLine(
                point.LanesMeetAt is { } met
                    ? $"On-lane and cross-lane S meet at t = {met}."
                    : double.IsNaN(point.Lanes[0].NoiseGap) ? "One realisation cannot tell when the lanes meet."
                    : "On-lane and cross-lane S do not meet early.");
        }

        if (point.Relaxation is { } relaxation)
            output.WriteLine(relaxation.Conclusion);
        if (point.Relaxation?.Wave is { ScaledRate.IsKnown: true } wave)
            output.WriteLine(wave);
        PrintVerdict(output, point);
    }

    public static void PrintVerdict(TextWriter output, PointResult point)
    {
        if (point.Verdict is not { } verdict)
            return;
        output.WriteLine($"Verdict: {Words.Name(verdict)}. {point.Reasons[0]}");
        foreach (string reason in point.Reasons.Skip(1))
            output.WriteLine($"  {reason}");
        if (point.Forecast is { } forecast)
            output.WriteLine(forecast);
    }

    public static void PrintTimes(TextWriter output, PointResult point)
    {
        LimitLaws limit = point.Laws;
        bool stationary = point.Structure.Count > 0;
        TextTable.Print(
            output,
            ["t", stationary ? "S distance" : "mean shift", "var χ", "skew χ", "χ distance", "z"],
            [
                .. point.Current.Select(
                    (current, i) =>
                        new[]
                        {
                            $"{current.Time}",
                            $"{(stationary ? point.Structure[i].Distance : current.MeanShift)}",
                            $"{current.Variance}",
                            $"{current.Skewness}",
                            $"{current.Distance}",
                            i == 0 ? "" : $"{point.ZBetweenTimes[i - 1]}",
                        }),
                .. point.Approach is null ? [] : new[] { Extrapolated(point.Limits) },
                [
                    limit == LimitLaws.Diffusive ? "diffusion" : "KPZ",
                    "0",
                    Words.Of($"{limit.Variance:F3}"),
                    Words.Of($"{limit.Skewness:F3}"),
                    "0",
                    Words.Of($"{limit.Z}"),
                ],
            ]);
    }

    private static string[] Extrapolated(Limits limits) =>
        ["∞ (fit)", "", $"{limits.Variance}", $"{limits.Skewness}", "", $"{limits.Z}"];

    private static void PrintSweep(TextWriter output, IReadOnlyList<PointResult> points)
    {
        static (string Header, Func<PointResult, string> Cell) Column(string header, Func<PointResult, string> cell) =>
            (header, cell);
        var keys = JobKeys.All.Except([RuleKeys.Rule, RuleKeys.Set]).Where(key => key.OfModel)
            .Select(key => Column(key.Name, point => key.Text(new Job { Models = [point.Model] }) ?? ""));
        var parameters = points.SelectMany(point => point.Model.Parameters.Keys).Distinct().Select(name => Column(
            name, point => point.Model.Parameters.TryGetValue(name, out double value) ? Words.Of($"{value}") : ""));
        (string Header, Func<PointResult, string> Cell)[] columns =
        [
            .. keys.Concat(parameters)
                .Where(column => points.Select(column.Cell).Except([""]).Skip(1).Any()),
            .. Quantity.Main
                .Where(column => points.Any(point => column.Of(point.Hydro).IsKnown))
                .Select(column => Column(column.Heading, point => $"{column.Of(point.Hydro)}")),
            .. points.Select(point => point.Columns).MaxBy(own => own.Length)!.Select((column, index) =>
                Column(column.Key.Replace('_', ' '), point => $"{point.Columns.ElementAtOrDefault(index).Value}")),
        ];
        if (points.Max(point => point.Label?.Key) is { } label)
            columns = [.. columns, (label, point => point.Label?.Word ?? "")];
        if (points[0].Verdict is not null)
        {
            columns =
            [
                .. columns,
                ("limit of z", point => $"{point.Limits.Z}"),
                ("verdict", point => Words.Name(point.Verdict.GetValueOrDefault())),
            ];
        }

        TextTable.Print(
            output,
            [.. columns.Select(column => column.Header)],
            points.Select(point => columns.Select(column => column.Cell(point)).ToArray()));
        foreach (
            PointResult point in points
                .Where(point => point.PeakDensity.IsKnown)
                .DistinctBy(point => point.Model with { Density = 0 }))
        {
            output.WriteLine($"{Describe(point.Model, withDensity: false)}: E is largest at ρ* = {point.PeakDensity}.");
        }
    }

    public static string Describe(Model model, bool withDensity = true) => string.Join(", ", (string[])
    [
        .. model.Rule == Rule.Nasch ? [] : new[] { model.Rule.Name },
        .. model.Parameters.Select(one => Words.Of($"{one.Key} {one.Value}")),
        .. from setting in Setting.All
           where setting.Affects(model) && (withDensity || setting != Setting.Density)
           select Words.Of($"{setting.Key} {setting.Of(model)}"),
    ]);
}
