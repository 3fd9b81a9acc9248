using System.Text.Json.Nodes;
using Nasch.Runs.Files;
using Nasch.Runs.Samples;
using Nasch.Samples;
using Nasch.Studies;

namespace Nasch.Runs.Output;

/// <summary>The results of <c>nasch compare</c> as JSON and CSV.</summary>
internal static class ComparisonFiles
{
    public const int Format = 1;

    public static JsonObject Json(SampleFile file, SampleComparison result) => new()
    {
        ["format"] = Format,
        ["samples"] = result.Count,
        ["effective_samples"] = Summary.Number(Math.Round(result.Moments.EffectiveCount)),
        ["lattice_spacing"] = Summary.Number(result.Spacing ?? double.NaN),
        ["mean"] = Summary.Of(result.Moments.Mean),
        ["variance"] = Summary.Of(result.Moments.Variance),
        ["skewness"] = Summary.Of(result.Moments.Skewness),
        ["kurtosis"] = Summary.Of(result.Moments.Kurtosis),
        ["level"] = ShapeTest.Level,
        ["laws"] = Summary.List(result.Fits, Json),
        ["closest"] = result.Closest.Name,
        ["findings"] = Summary.List(result.Findings),
        ["warnings"] = Summary.List(result.Warnings),
        ["input"] = new JsonObject
        {
            ["origin"] = file.Origin,
            ["notes"] = Summary.List(Notes(file, result)),
            ["histogram"] = file.Table.IsHistogram,
            ["burn_in_rows"] = result.Screened.BurnIn.Rows,
            ["burn_in_columns"] = result.Screened.BurnIn.Columns,
            ["copies"] = result.Screened.Copies,
        },
    };

    /// <summary>All that was left out of the file, or done to it.</summary>
    public static string[] Notes(SampleFile file, SampleComparison result) => [.. file.Notes, .. result.Screened.Notes];

    public static void Write(string folder, SampleComparison result, JsonObject summary)
    {
        Curve gaps =
            WithLaws("gap", "gap", result.GapsFromGaussian, (shape, z) => shape.Cdf(z) - Shape.Gaussian.Cdf(z));
        foreach (Curve curve in new[] { Density("density", result), gaps })
            Csv.Write(Path.Combine(folder, "curves", $"{curve.Name}.csv"), curve.Header, curve.Rows);
        AtomicFile.WriteText(Path.Combine(folder, "summary.json"), Summary.Text(summary));
    }

    public static Curve Density(string name, SampleComparison result) =>
        WithLaws(name, "density", result.Density, (shape, z) => shape.Pdf(z));

    public static JsonObject Json(ShapeFit fit) => new()
    {
        ["name"] = fit.Shape.Name,
        ["law"] = fit.Shape.LawName,
        ["sign"] = fit.Shape.Mirrored ? -1 : 1,
        ["skewness"] = fit.Shape.Skewness,
        ["kurtosis"] = fit.Shape.Kurtosis,
        ["distance"] = Summary.Number(fit.Distance),
        ["weighted_distance"] = Summary.Number(fit.WeightedDistance),
        ["p_value"] = Summary.Number(fit.PValue),
        ["verdict"] = fit.Verdict,
        ["samples_to_reject"] = Summary.Number(fit.SamplesToReject),
    };

    private static Curve WithLaws(
        string name, string column, IEnumerable<CurvePoint> points, Func<Shape, double, double> exact) => new(
        name,
        ["z", column, "error", .. Shape.All.Select(shape => shape.Name.Replace('-', '_'))],
        [
            .. points.Select(
                at => (double[])[at.X, at.Y.Value, at.Y.Error, .. Shape.All.Select(shape => exact(shape, at.X))]),
        ]);
}
