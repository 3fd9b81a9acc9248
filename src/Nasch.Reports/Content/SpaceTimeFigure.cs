using Nasch.Models;
using Nasch.Observables;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Content;

/// <summary>The cars of each lane at successive steps, coloured by speed.</summary>
internal static class SpaceTimeFigure
{
    public static IEnumerable<FigureBlock> Of(string name, SpaceTime picture, Model model, RoadLayout? layout = null)
    {
        const string Directions = "Empty cells are white. Traffic moves to the right, and time runs down.";
        string where = layout is null ? "a stretch of the ring" : "the road";
        List<Kind> kinds = [.. model.Parts.DistinctKinds];
        if (model.HasSpeeds || kinds is [])
        {
            var key = ColourKey.Ramp("speed", model.HasSpeeds ? model.TopSpeed + 1 : 1);
            yield return new(
                Of(name, picture, (step, lane, site) => picture[step, lane, site], key, layout),
                $"Cars on {where}, coloured by speed in cells per "
                + $"step, so that jams are dark. {Directions}");
        }

        if (kinds is [])
            yield break;

        int[] places =
            [.. Enumerable.Range(0, kinds.Count).Select(number => kinds.FindIndex(kind => kind.Number == number))];
        int Place(int step, int lane, int site) =>
            picture[step, lane, site] == SpaceTime.Empty ? SpaceTime.Empty : places[picture.KindAt(step, lane, site)];
        var colours = new ColourKey("", [.. kinds.Select(kind => StyleOf(kind).Colour)])
        {
            Names = [.. kinds.Select(kind => kind.Name)],
        };
        yield return new(
            Of(model.HasSpeeds ? $"{name}-kinds" : name, picture, Place, colours, layout),
            $"The {string.Join(" and ", kinds.Select(kind => kind.Plural))} on {where}. {Directions}");
    }

    public static Style StyleOf(Kind kind) =>
        Style.Series(kind.Number switch { 0 => 5, 1 => 3, 2 => 2, 3 => 4, 4 => 1, 5 => 0, var later => later });

    private static Figure Of(
        string name, SpaceTime picture, Func<int, int, int, int> level, ColourKey key, RoadLayout? layout)
    {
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
                new CellImage(picture.Sites, picture.Steps, (site, step) => level(step, lane, site), key)
                {
                    Area = (picture.FirstSite, picture.FirstSite + picture.Sites, picture.Steps),
                },
                .. layout is null ? [] : RoadMarks.InTime(layout, picture.Steps),
            ])
        {
            Title = picture.Lanes > 1 ? $"lane {Numerals.Count(lane + 1)}" : "",
            Aspect = Math.Clamp((double)picture.Steps / Math.Max(1, picture.Sites), 0.5, 1.2),
        };

        return new(name, [.. Enumerable.Range(0, picture.Lanes).Select(Lane)]) { Columns = 1 };
    }
}
