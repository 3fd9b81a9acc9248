using Nasch.Reports.Content;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Samples;
using Nasch.Surfaces;

namespace Nasch.Reports.Documents;

/// <summary>The report of a user's surface.</summary>
internal static class SurfaceReport
{
    public static Page Compose(
        SurfaceAnalysis found, SurfaceVerdict verdict, IReadOnlyList<string> notes, ReportContext context) =>
        context.Page(
    [
        new Notice(
            verdict.Word is SurfaceVerdict.Inconclusive or SurfaceVerdict.NoneOfThem ? Tone.Caution : Tone.Good,
            $"Verdict: {verdict.Word}",
            verdict.Reasons[0],
            [.. verdict.Reasons.Skip(1)]),
        new Table(
            ["quantity", "extrapolated by a fit", .. SurfaceVerdict.Names],
            [
                .. SurfaceVerdict.Table(found).Select(row =>
                    (string[])[row.Name, Numerals.Of(row.Found.Limit) + row.Found.Remark, .. row.Expected]),
            ]),
        new Heading("Scaling"),
        GrowthFigures.Scaling(found),
        GrowthFigures.Slopes(found),
        .. found.Distributions is [] ? [] : new Block[]
        {
            new Heading("The distribution of the heights"),
            GrowthFigures.Distributions(found),
            new Table(
                ["t", "skewness", "excess kurtosis", "closest law", "not rejected"],
                [.. found.Distributions.Select(Row)]),
        },
        new Notice(Tone.Neutral, "The data", null, notes),
    ]);

    private static string[] Row(HeightDistribution heights)
    {
        SampleComparison result = heights.Comparison;
        return
        [
            Numerals.Of(heights.Time),
            Numerals.Of(result.Moments.Skewness),
            Numerals.Of(result.Moments.Kurtosis),
            result.Closest.Label,
            result.Fits.All(fit => double.IsNaN(fit.PValue))
                ? "untested"
                : string.Join(", ", result.Fits.Where(fit => fit.PValue > ShapeTest.Level)
                    .Select(fit => fit.Shape.Label).DefaultIfEmpty("none")),
        ];
    }
}
