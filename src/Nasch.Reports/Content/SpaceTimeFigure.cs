using Nasch.Models;
using Nasch.Models.Open;
using Nasch.Observables;
using Nasch.Reports.Content.Open;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Content;

/// <summary>The cars of each lane at successive steps, coloured by speed.</summary>
internal static class SpaceTimeFigure
{
    public static FigureBlock Of(string name, SpaceTime picture, Model model, RoadLayout? layout = null)
    {
        var key = ColourKey.Ramp("speed", model.Rule is SsepRule ? 1 : model.Vmax + 1);
        var space = new Axis("cell x")
        {
            Min = picture.FirstSite,
            Max = picture.FirstSite + picture.Sites,
            WholeNumbers = true,
        };
        var time = new Axis("step t") { Min = 0, Max = picture.Steps, WholeNumbers = true, Reversed = true };
        Panel Lane(int lane) => new(
            space,
            time,
            [
                new CellImage(picture.Sites, picture.Steps, (site, step) => picture[step, lane, site], key)
                {
                    Area = (picture.FirstSite, picture.FirstSite + picture.Sites, picture.Steps),
                },
                .. layout is null ? [] : RoadMarks.InTime(layout, picture.Steps),
            ])
        {
            Title = picture.Lanes > 1 ? $"lane {Numerals.Count(lane + 1)}" : "",
            Aspect = Math.Clamp((double)picture.Steps / Math.Max(1, picture.Sites), 0.5, 1.2),
        };

        return new FigureBlock(
            new Figure(name, [.. Enumerable.Range(0, picture.Lanes).Select(Lane)]),
            $"Cars on {(layout is null ? "a stretch of the ring" : "the road")}, coloured by speed in cells per step. "
            + "Empty cells are white. Traffic moves to the right, time runs down, and jams are dark.");
    }
}
