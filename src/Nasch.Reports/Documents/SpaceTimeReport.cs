using Nasch.Models;
using Nasch.Observables;
using Nasch.Reports.Content;
using Nasch.Reports.Pages;
using Nasch.Studies;

namespace Nasch.Reports.Documents;

/// <summary>The page of a run's pictures.</summary>
internal static class SpaceTimeReport
{
    public static Page Compose(Model model, SpaceTime picture, ReportContext context) => context.Page(
    [
        new Paragraph(new Sweep([new PointResult(model)]).Description),
        new Heading("Space-time diagram"),
        .. SpaceTimeFigure.Of("spacetime", picture, model),
        new Heading("Surface"),
        SurfaceFigure.Of("surface", picture, model.Density * model.Lanes / model.Tracks),
    ]);
}
