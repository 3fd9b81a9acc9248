using System.Text.Json.Nodes;
using Nasch.Runs.Files;
using Nasch.Runs.Output;
using Nasch.Statistics;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>The results of <c>nasch analyse</c> as JSON and CSV.</summary>
internal static class SurfaceFiles
{
    public const int Format = 1;

    public static JsonObject Json(Analysed analysed, SurfaceVerdict verdict, IEnumerable<string> notes)
    {
        GrowthAnalysis found = analysed.Found;
        var surface = found as SurfaceAnalysis;
        JsonObject summary = new() { ["format"] = Format };
        foreach ((string key, Exponent exponent) in Named(found))
            summary[key] = Summary.Of(exponent.Limit);
        foreach ((_, string key, Estimate value) in analysed.Road?.Quantities ?? [])
            summary[key] = Summary.Of(value);
        summary["drifting"] = Summary.List(Named(found).Where(one => one.Value.Drifts), one => one.Key);
        summary["verdict"] = verdict.Word;
        summary["compatible"] = Summary.List(verdict.Compatible, name => name);
        summary["reasons"] = Summary.List(verdict.Reasons, reason => reason);
        summary["warnings"] = Summary.List(found.Warnings, warning => warning);
        summary["last_time"] = Summary.Number(surface is { Data.HasTime: false } ? double.NaN : found.LastTime);
        summary["distributions"] = Summary.List(surface?.Distributions ?? [], one => new JsonObject
        {
            ["t"] = one.Time,
            ["skewness"] = Summary.Of(one.Comparison.Moments.Skewness),
            ["kurtosis"] = Summary.Of(one.Comparison.Moments.Kurtosis),
            ["closest"] = one.Comparison.Closest.Name,
            ["laws"] = Summary.List(one.Comparison.Fits, ComparisonFiles.Json),
        });
        summary["covariance"] = Summary.List(surface?.Covariances ?? [], KpzSummary.Json);
        Layout layout = analysed.Layout;
        summary["input"] = new JsonObject
        {
            ["realisations"] = layout.Realisations,
            ["times"] = layout.Times,
            ["places"] = surface?.Data.Width,
            ["start"] = surface is { Data.HasTime: true } ? Words.Name(surface.Scan.Start) : null,
            ["ends"] = surface is null ? null : surface.Data.IsPeriodic ? "periodic" : "open",
            ["curved"] = surface?.Curved is not null,
            ["content"] = layout.Content,
            ["time_axis"] = Words.Name(layout.Axis),
            ["layout"] = layout.Sentence,
            ["notes"] = Summary.List(notes, note => note),
        };
        return summary;
    }

    public static void Write(string folder, Analysed analysed, JsonObject summary)
    {
        GrowthAnalysis found = analysed.Found;
        IEnumerable<Curve> curves =
        [
            new("width", found.Widths, "t", "width", "error"),
            .. Named(found).Select(one => new Curve(
                $"local-{one.Key.Replace('_', '-')}",
                one.Value.Local,
                [one.Key == "roughness_exponent" ? "r" : "t", one.Key, "error", "fit"])),
            .. found is SurfaceAnalysis surface ? Curves(surface) : [],
            .. (analysed.Road?.Structure ?? []).SelectMany(Curves),
        ];
        foreach (Curve curve in curves.Where(curve => curve.Rows.Count > 0))
            Csv.Write(Path.Combine(folder, "curves", $"{curve.Name}.csv"), curve.Header, curve.Rows);
        AtomicFile.WriteText(Path.Combine(folder, "summary.json"), Summary.Text(summary));
    }

    private static Curve[] Curves(SurfaceAnalysis found)
    {
        bool grows = found.Scan.Start == SurfaceStart.Flat;
        return
        [
            .. found.Correlations.Select(one => new Curve(
                grows ? Words.Of($"correlation-t{one.Time}") : "correlation", one.Curve, "r", "G", "error")),
            .. found.Collapse().Select(one => grows
                ? new Curve(Words.Of($"collapse-t{one.Scale}"), one.Curve, "scaled_r", "scaled_G", "error")
                : new Curve(Words.Of($"collapse-r{one.Scale}"), one.Curve, "scaled_t", "scaled_variance", "error")),
            .. found.Distributions.Select(
                one => ComparisonFiles.Density(Words.Of($"density-t{one.Time}"), one.Comparison)),
            .. found.Covariances.Select(KpzSummary.CurveOf),
        ];
    }

    private static Curve[] Curves(RoadStructure structure) =>
    [
        new(Words.Of($"structure-t{structure.Time}"), structure.Curve, "x", "S", "error"),
        new(Words.Of($"structure-collapse-t{structure.Time}"), structure.Collapse, "y", "scaled_S", "error", "f_kpz"),
    ];

    private static (string Key, Exponent Value)[] Named(GrowthAnalysis found) =>
    [
        ("growth_exponent", found.Growth), ("roughness_exponent", found.Roughness), ("z", found.Z),
        ("skewness", found.Skewness), ("kurtosis", found.Kurtosis),
    ];
}
