using Nasch.Reports.Content;
using Nasch.Reports.Pages;
using Nasch.Studies;

namespace Nasch.Reports.Documents;

/// <summary>The report of a study of one point or of a sweep.</summary>
internal static class StudyReport
{
    /// <summary>Those of a sweep as a whole, or of one point.</summary>
    public static IEnumerable<FigureBlock> Figures(IReadOnlyList<PointResult> points) =>
        (points.Count > 1 ? SweepSections.Overview(new(points)) : PointSections.Of(points[0], level: 2, prefix: ""))
            .OfType<FigureBlock>().Select(block => block.Finished());

    public static Page Compose(IReadOnlyList<PointResult> points, ReportContext context)
    {
        var sweep = new Sweep(points);
        return context.Page(
        [
            new Paragraph(points.Count == 0 ? "No point has finished yet." : sweep.Description),
            .. points switch
            {
                [] => [],
                [var point] => PointSections.Of(point, level: 2, prefix: ""),
                _ => SweepSections.Of(sweep),
            },
            .. points.SelectMany(point => point.Model.Texts).DistinctBy(rule => rule.Text.Digest)
                .SelectMany(rule => new Block[]
                {
                    new Heading($"The {(rule.Text.ChangesLanes ? "lane rule" : "rule")} {rule.Name}"),
                    new Code(rule.Text.Source),
                }),
        ]);
    }
}
