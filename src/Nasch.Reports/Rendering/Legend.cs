using Nasch.Reports.Figures;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Rendering;

/// <summary>Lays out a figure's legend as a schematic of its own. It goes above, clear of all data.</summary>
internal static class Legend
{
    private const double RowHeight = 15, Inset = 3, Sample = 18, Gap = 4, Spacing = 12, Margins = 12;

    /// <summary>The legend for a given width, or null if no mark has a label or a key.</summary>
    public static Panel? Of(Figure figure, double width)
    {
        width -= Margins;
        Mark[] marks = [.. figure.Panels.SelectMany(panel => panel.Marks)];
        var keys = marks.OfType<CellImage>().Select(image => image.Key).DistinctBy(key => key.Label).ToList();
        var rows = Wrap(marks.Where(mark => mark.Label is not null).GroupBy(mark => mark.Label!), width);
        double height = RowHeight * (rows.Count + (2 * keys.Count)), y = height - (RowHeight / 2);
        List<Mark> parts = [];
        foreach (var row in rows)
        {
            double x = Math.Max(Inset, (width + Spacing - row.Sum(entry => Width(entry.Key))) / 2);
            foreach (var entry in row)
            {
                parts.AddRange(entry.DistinctBy(mark => mark.GetType()).Select(mark => Specimen(mark, x, y)));
                parts.Add(new Text(x + Sample + Gap, y, entry.Key) { Anchor = 0 });
                x += Width(entry.Key);
            }

            y -= RowHeight;
        }

        parts.AddRange(keys.SelectMany((key, index) => Bar(key, width / 2, y - (2 * RowHeight * index))));
        return parts.Count > 0 ? Panel.Drawing(width, height, parts) : null;
    }

    private static double Width(string label) => Sample + Gap + new Lettering(label, Sizes.SmallText).Width + Spacing;

    private static List<List<IGrouping<string, Mark>>> Wrap(IEnumerable<IGrouping<string, Mark>> entries, double width)
    {
        List<List<IGrouping<string, Mark>>> rows = [];
        foreach (var entry in entries)
        {
            if (rows.Count == 0 || rows[^1].Append(entry).Sum(other => Width(other.Key)) > width + Spacing - Inset)
                rows.Add([]);
            rows[^1].Add(entry);
        }

        return rows;
    }

    private static Mark Specimen(Mark mark, double x, double y) => mark switch
    {
        Points points => points with { Data = [new(x + (Sample / 2), y)] },
        Band band => band with { Data = [new(x, y, 4), new(x + Sample, y, 4)] },
        Polygon polygon => polygon with { Corners = Polygon.Box(x, y - 4, Sample, 8).Corners },
        Arrow arrow => arrow with { From = new(x, y), To = new(x + Sample, y) },
        _ => new Line([new(x, y), new(x + Sample, y)]) { Style = mark.Style },
    };

    private static IEnumerable<Mark> Bar(ColourKey key, double centre, double y)
    {
        int levels = key.Colours.Count, stride =
            levels switch { <= 11 => 1, <= 21 when key.Unit == 1 => 2, <= 41 => 5, _ => 10 };
        double cell = Math.Min(key.Names is null ? 24 : 40, 200.0 / levels);
        double left = centre + ((new Lettering(key.Label, Sizes.SmallText).Width + Spacing - (levels * cell)) / 2);
        yield return new Text(left - Spacing, y, key.Label) { Anchor = 1 };
        for (int level = 0; level < levels; level++)
        {
            // Outlines in the fill's colour hide the seams between neighbours.
            Colour colour = key.Colours[level];
            yield return Polygon.Box(left + (level * cell), y - 4, cell, 8) with { Fill = colour, Style = new(colour) };
            string name = key.Names?[level] ?? Numerals.Of(level * key.Unit);
            if (level % stride == 0)
                yield return new Text(left + ((level + 0.5) * cell), y - 13, name);
        }
    }
}
