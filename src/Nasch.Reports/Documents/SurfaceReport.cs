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
        GrowthAnalysis found,
        RoadAnalysis? road,
        SurfaceVerdict verdict,
        IReadOnlyList<string> notes,
        ReportContext context) => context.Page(
    [
        KpzSections.Finding(
            verdict.Word is SurfaceVerdict.Inconclusive or SurfaceVerdict.NoneOfThem ? Tone.Caution : Tone.Good,
            $"Verdict: {verdict.Word}",
            verdict.Reasons),
        new Table(
            ["quantity", "extrapolated by a fit", .. SurfaceVerdict.Names],
            [
                .. SurfaceVerdict.Table(found).Select(row =>
                    (string[])[row.Name, Numerals.Of(row.Found.Limit) + row.Found.Remark, .. row.Expected]),
            ]),
        .. road is null ? [] : Road(road),
        new Heading("Scaling"),
        GrowthFigures.Scaling(found),
        .. GrowthFigures.Slopes(found),
        .. found is not SurfaceAnalysis { Distributions: not [] } surface ? [] : new Block[]
        {
            new Heading("The distribution of the heights"),
            GrowthFigures.Distributions(surface),
            new Table(
                ["t", "skewness", "excess kurtosis", "closest law", "not rejected"],
                [.. surface.Distributions.Select(heights => Row(heights, surface.Data.HasTime))]),
        },
        .. found is not SurfaceAnalysis { Covariances: [_, ..] covariances } ? [] : new Block[]
        {
            new Heading("The covariance of two heights"),
            new Notice(Tone.Neutral, covariances[^1].Sentence, null, []),
            CovarianceFigure.OfSurface(covariances),
        },
        new Notice(Tone.Neutral, "The data", null, notes),
    ]);

    private static Block[] Road(RoadAnalysis road) =>
    [
        new Heading("The road"),
        new Table(
            ["quantity", "measured"], [.. road.Quantities.Select(one => new[] { one.Name, Numerals.Of(one.Value) })]),
        .. road.Structure is [] ? [] : new[] { GrowthFigures.Structure(road) },
    ];

    private static string[] Row(HeightDistribution heights, bool hasTime)
    {
        SampleComparison result = heights.Comparison;
        return
        [
            hasTime ? Numerals.Of(heights.Time) : "not given",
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
