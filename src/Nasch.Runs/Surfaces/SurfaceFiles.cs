using System.Text.Json.Nodes;
using Nasch.Runs.Files;
using Nasch.Runs.Output;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>The results of <c>nasch analyse</c> as JSON and CSV.</summary>
internal static class SurfaceFiles
{
    public const int Format = 1;

    public static JsonObject Json(SurfaceAnalysis found, SurfaceVerdict verdict, IEnumerable<string> notes) => new()
    {
        ["format"] = Format,
        ["growth_exponent"] = Summary.Of(found.Growth.Limit),
        ["roughness_exponent"] = Summary.Of(found.Roughness.Limit),
        ["z"] = Summary.Of(found.Z.Limit),
        ["skewness"] = Summary.Of(found.Skewness.Limit),
        ["kurtosis"] = Summary.Of(found.Kurtosis.Limit),
        ["drifting"] = Summary.List(Named(found).Where(one => one.Value.Drifts), one => one.Key),
        ["verdict"] = verdict.Word,
        ["compatible"] = Summary.List(verdict.Compatible, name => name),
        ["reasons"] = Summary.List(verdict.Reasons, reason => reason),
        ["last_time"] = Summary.Number(found.LastTime),
        ["distributions"] = Summary.List(found.Distributions, one => new JsonObject
        {
            ["t"] = one.Time,
            ["skewness"] = Summary.Of(one.Comparison.Moments.Skewness),
            ["kurtosis"] = Summary.Of(one.Comparison.Moments.Kurtosis),
            ["closest"] = one.Comparison.Closest.Name,
            ["laws"] = Summary.List(one.Comparison.Fits, ComparisonFiles.Json),
        }),
        ["input"] = new JsonObject
        {
            ["realisations"] = found.Data.Realisations.Count,
            ["times"] = found.Scan.Times.Count,
            ["places"] = found.Data.Width,
            ["start"] = Words.Name(found.Scan.Start),
            ["ends"] = found.Data.IsPeriodic ? "periodic" : "open",
            ["notes"] = Summary.List(notes, note => note),
        },
    };

    public static void Write(string folder, SurfaceAnalysis found, JsonObject summary)
    {
        bool grows = found.Scan.Start == SurfaceStart.Flat;
        IEnumerable<Curve> curves =
        [
            new("width", found.Widths, "t", "width", "error"),
            .. Named(found).Select(one => new Curve(
                $"local-{one.Key.Replace('_', '-')}",
                one.Value.Local,
                [one.Value == found.Roughness ? "r" : "t", one.Key, "error", "fit"])),
            .. found.Correlations.Select(one => new Curve(
                grows ? Words.Of($"correlation-t{one.Time}") : "correlation", one.Curve, "r", "G", "error")),
            .. found.Collapse().Select(one => grows
                ? new Curve(Words.Of($"collapse-t{one.Scale}"), one.Curve, "scaled_r", "scaled_G", "error")
                : new Curve(Words.Of($"collapse-r{one.Scale}"), one.Curve, "scaled_t", "scaled_variance", "error")),
            .. found.Distributions.Select(
                one => ComparisonFiles.Density(Words.Of($"density-t{one.Time}"), one.Comparison)),
        ];
        foreach (Curve curve in curves.Where(curve => curve.Rows.Count > 0))
            Csv.Write(Path.Combine(folder, "curves", $"{curve.Name}.csv"), curve.Header, curve.Rows);
        AtomicFile.WriteText(Path.Combine(folder, "summary.json"), Summary.Text(summary));
    }

    private static (string Key, Exponent Value)[] Named(SurfaceAnalysis found) =>
    [
        ("growth_exponent", found.Growth), ("roughness_exponent", found.Roughness), ("z", found.Z),
        ("skewness", found.Skewness), ("kurtosis", found.Kurtosis),
    ];
}
