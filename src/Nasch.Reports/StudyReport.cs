using Nasch.Reports.Content;
using Nasch.Reports.Pages;
using Nasch.Studies;

namespace Nasch.Reports;

/// <summary>The report of a study of one point or of a sweep.</summary>
internal static class StudyReport
{
    /// <summary>Writes report.html, and each figure as figures/NAME.svg, .png and .pdf.</summary>
    public static void Write(string folder, IReadOnlyList<PointResult> points, ReportContext context) =>
        Compose(points, context).Write(folder);

    public static Page Compose(IReadOnlyList<PointResult> points, ReportContext context)
    {
        var sweep = new Sweep(points);
        List<Block> blocks = [new Paragraph(points.Count == 0 ? "No point has finished yet." : sweep.Description)];
        if (!string.IsNullOrWhiteSpace(context.Notice))
            blocks.Add(new Notice(Tone.Caution, context.Notice, null, []));

        blocks.AddRange(points switch
        {
            [] => [],
            [var point] => PointSections.Of(point, level: 2, figurePrefix: ""),
            _ => SweepSections.Of(sweep),
        });
        blocks.AddRange(new Heading("Repeat this run"), new Code(context.Command));
        return new Page(context.Title, blocks, $"Made by Nasch {context.Version}.");
    }
}
