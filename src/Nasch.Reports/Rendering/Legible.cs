using System.Numerics;
using Nasch.Reports.Figures;

namespace Nasch.Reports.Rendering;

/// <summary>What every figure is put through: no two series share a colour, and no two markers overlap.</summary>
internal static class Legible
{
    // Between the middles of two markers, in their own size.
    private const double Room = 1.35;

    // The share of a panel's width that holds data, at the least.
    private const double DataShare = 0.78;

    public static Figure Of(Figure figure)
    {
        Dictionary<string, Colour> colours = Colours([.. figure.Panels.SelectMany(panel => panel.Marks)]);
        Mark Recoloured(Mark mark) => mark.Label is { } label && colours.TryGetValue(label, out Colour own)
            ? mark with { Style = mark.Style with { Colour = own } }
            : mark;
        double width = DataShare * figure.PanelInches * Sizes.Inch / (Room * Sizes.Marker);
        return figure with
        {
            Panels =
            [
                .. figure.Panels.Select(
                    panel => Thinned(panel with { Marks = [.. panel.Marks.Select(Recoloured)] }, width)),
            ],
        };
    }

    /// <summary>The first points keep a colour. Laws and guides are black or grey, in different strokes.</summary>
    private static Dictionary<string, Colour> Colours(Mark[] marks)
    {
        var spare = new Queue<Colour>(Style.Colours.Except(marks.Select(mark => mark.Style.Colour)));
        return marks.Where(mark => mark is { Label: not null, Style.Colour.IsNeutral: false })
            .OrderBy(mark => mark is not Points).DistinctBy(mark => mark.Label)
            .GroupBy(mark => mark.Style.Colour).SelectMany(same => same.Skip(1))
            .TakeWhile(_ => spare.Count > 0).ToDictionary(mark => mark.Label!, _ => spare.Dequeue());
    }

    /// <summary>
    /// A point that has no room for its marker gets a dot. The series take turns at the room, and the sparsest begins.
    /// </summary>
    /// <param name="panel">The marks.</param>
    /// <param name="width">Of the panel, in the room that a marker needs.</param>
    private static Panel Thinned(Panel panel, double width)
    {
        const double Golden = 0.6180339887498949;
        (Scale x, Scale y) = Extent.Of(panel);
        List<Complex> placed = [];
        HashSet<(int Mark, int Point)> dots = [];
        var waiting = (
            from mark in panel.Marks.Index()
            from point in (mark.Item as Points)?.Data.Index() ?? []
            where x.CanShow(point.Item.X) && y.CanShow(point.Item.Y)
            orderby point.Index * Golden % 1
            let place = new Complex(x.Place(point.Item.X), panel.Aspect * y.Place(point.Item.Y))
            group ((mark.Index, point.Index), place) by mark.Index into series
            orderby series.Count(), series.Key
            select new Queue<((int, int) Id, Complex Place)>(series)).ToList();
        for (; waiting.Count > 0; waiting.RemoveAll(series => series.Count == 0))
        {
            foreach (var series in waiting)
            {
                while (series.Count > 0 && placed.Exists(other => width * (other - series.Peek().Place).Magnitude < 1))
                    dots.Add(series.Dequeue().Id);
                if (series.Count > 0)
                    placed.Add(series.Dequeue().Place);
            }
        }

        IEnumerable<Mark> Parts(Mark mark, int index)
        {
            ILookup<bool, Datum>? isDot = (mark as Points)?.Data.Index()
                .ToLookup(at => dots.Contains((index, at.Index)), at => at.Item);
            return mark is not Points all || !isDot![true].Any() ? [mark] :
            [
                all with { Data = [.. isDot[false]] },
                all with { Data = [.. isDot[true]], Style = all.Style with { Marker = Marker.Dot } },
            ];
        }

        return panel with { Marks = [.. panel.Marks.SelectMany(Parts).Where(mark => mark is not Points([]))] };
    }
}
