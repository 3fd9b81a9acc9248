using Nasch.Models;
using Nasch.Reports.Content;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Commands.Terminal;

/// <summary>The short account of a study that the terminal gets.</summary>
internal static class ResultTables
{
    private const int MostWarnings = 12;

    /// <summary>What a rule's text gives cause for. It is told once, and before any time is spent.</summary>
    public static void WarnOfRules(TextWriter error, Job job) =>
        Warn(error, [.. job.Models[0].Cells?.Notes ?? [],
            .. job.Models.SelectMany(model => model.RuleWarnings).Distinct()]);

    /// <summary>All the other warnings. One that all points share is told once.</summary>
    public static void Warn(TextWriter error, IReadOnlyList<PointResult> points)
    {
        var sweep = new Sweep(points);
        IEnumerable<IGrouping<string, PointResult>> warnings =
            from point in points
            from warning in point.Warnings.Except(point.Model.RuleWarnings)
            group point by warning;
        Warn(error, [.. warnings.SelectMany(warning => warning.Count() == points.Count
            ? [warning.Key]
            : warning.Select(point => $"{Describe(sweep, point)}: {warning.Key}"))]);
    }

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
        switch (point.Part)
        {
            case RoadResult road:
                RoadTables.Print(output, road);
                break;
            case TwoModes both:
                ModeTables.Print(output, both);
                break;
            default:
                PrintRing(output, point);
                break;
        }

        if (point.Forecast is { } forecast)
            output.WriteLine(forecast);
    }

    private static void PrintRing(TextWriter output, PointResult point)
    {
        var traffic = point.Part as TrafficResult;
        string[] header = point.Exact is not null ? ["", "measured", "exact"]
            : traffic?.Units is not null ? ["", "measured", "on the road"]
            : ["", "measured"];
        IEnumerable<string[]> coefficients =
            from column in Quantity.All
            where column.Of(point.Hydro).IsKnown && (traffic is null || column != Quantity.Flow)
            let exact = point.Exact is null ? "" : $"{column.Of(point.Exact)}"
            select new[] { column.Heading, $"{column.Of(point.Hydro)}", exact };
        IEnumerable<string[]> numbers = (traffic?.Numbers() ?? []).Select(number => number.Cells(value => $"{value}"));
        TextTable.Print(output, header, numbers.Concat(coefficients));
        if (point.Part is KpzResult { Current.Count: > 0 } sampled)
            KpzTables.PrintTimes(output, sampled);
        if (point.PeakDensity.IsKnown)
            output.WriteLine($"E is largest at ρ* = {point.PeakDensity}.");
        if (point.Part is KpzResult kpz)
            KpzTables.PrintFindings(output, kpz);
        if (point.Part is RelaxationResult relaxation)
            output.WriteLine(relaxation.Conclusion);
        if (point.Part is RelaxationResult { RateSentence: { } rate })
            output.WriteLine(rate);
    }

    private static void PrintSweep(TextWriter output, IReadOnlyList<PointResult> points)
    {
        static (string Header, Func<PointResult, string> Cell) Column(string header, Func<PointResult, string> cell) =>
            (header, cell);
        static string Value(PointKey key, PointResult point) => key == PointKey.Rule ? key.Text(point)
            : key.Of(point) is not double.NaN and var value ? Words.Of($"{value}") : "";
        var sweep = new Sweep(points);
        List<(string Header, Func<PointResult, string> Cell)> columns =
        [
            .. sweep.Varied.Select(key => Column(key.Name, point => Value(key, point))),
            .. Quantity.Main
                .Where(column => points.Any(point => column.Of(point.Hydro).IsKnown))
                .Select(column => Column(column.Heading, point => $"{column.Of(point.Hydro)}")),
            .. points.Select(point => point.Columns).MaxBy(own => own.Length)!.Select((column, index) =>
                Column(column.Key.Replace('_', ' '), point => $"{point.Columns.ElementAtOrDefault(index).Value}")),
        ];
        if (points.Max(point => point.Part?.Label?.Key) is { } label)
            columns.Add((label, point => point.Part?.Label?.Word ?? ""));
        if (points[0].Part is KpzResult)
        {
            columns.Add(("limit of z", point => $"{point.Limits.Z}"));
            columns.Add(("verdict", point => Words.Name(point.Verdict.GetValueOrDefault())));
        }

        TextTable.PrintInParts(
            output,
            [.. columns.Select(column => column.Header)],
            [.. points.Select(point => columns.Select(column => column.Cell(point)).ToArray())],
            sweep.Varied.Count);
        IEnumerable<PointResult> tops = points.Where(point => point.PeakDensity.IsKnown || point.Top is not null);
        foreach (PointResult point in tops.DistinctBy(point => (point.Model with { Density = 0 }, point.Site)))
            output.WriteLine($"{Describe(sweep, point, withDensity: false)}: {TopsOf(point)}");
    }

    private static string TopsOf(PointResult point) => string.Join(' ', new[]
    {
        point.Top is { } top ? $"The capacity is j = {top.Flow}, at the density {top.Density}." : null,
        point.PeakDensity.IsKnown
            ? $"E is largest at ρ* = {point.PeakDensity}{(point.PeakE.IsKnown ? $", where it is {point.PeakE}" : "")}."
            : null,
    }.OfType<string>());

    /// <summary>The model, and those numbers of the site that are swept.</summary>
    private static string Describe(Sweep sweep, PointResult point, bool withDensity = true) => string.Join(
        ", ",
        point.Site.Numbers.Where(one => sweep.Varied.Any(key => key.Name == one.Key))
            .Select(one => Words.Of($"{one.Key} {one.Value}")).Prepend(Describe(point.Model, withDensity)));

    public static string Describe(Model model, bool withDensity = true) => string.Join(", ", (string[])
    [
        .. model.Rule == Rule.Nasch ? [] : new[] { model.Rule.Name },
        .. model.Circumstances,
        .. model.LaneRule is null ? [] : new[] { $"lane rule {model.LaneRule}" },
        .. model.OwnNumbers.Select(one => Words.Of($"{one.Key} {one.Value}")),
        .. from setting in Setting.All
           where setting.Affects(model) && (withDensity || setting != Setting.Density)
           select Words.Of($"{setting.Key} {setting.Of(model)}"),
    ]);
}
