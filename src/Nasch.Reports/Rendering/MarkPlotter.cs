using Nasch.Reports.Figures;
using ScottPlot;
using Line = Nasch.Reports.Figures.Line;

namespace Nasch.Reports.Rendering;

/// <summary>Adds marks to a plot whose axes both run from 0 to 1, since ScottPlot has no log axes.</summary>
internal sealed class MarkPlotter(Plot plot, Scale x, Scale y)
{
    private static readonly LinePattern Dashes = new([5, 3], 0, "dashes");
    private static readonly LinePattern Dots = new([1.4f, 2.2f], 0, "dots");

    public void Add(Mark mark)
    {
        switch (mark)
        {
            case Points points:
                AddPoints([.. points.Data.Where(CanShow)], mark.Style);
                break;
            case Line line:
                foreach (Datum[] stretch in Stretches(line.Data, CanShow))
                    AddLine([.. stretch.Select(Place)], mark.Style);
                break;
            case Band band:
                foreach (Datum[] stretch in Stretches(band.Data, at => CanShow(at) && double.IsFinite(at.Error)))
                    AddBand(stretch, mark.Style);
                break;
            case HorizontalRule rule when y.CanShow(rule.Y):
                AddLine([new(0, y.Place(rule.Y)), new(1, y.Place(rule.Y))], mark.Style);
                break;
            case VerticalRule rule when x.CanShow(rule.X):
                AddLine([new(x.Place(rule.X), 0), new(x.Place(rule.X), 1)], mark.Style);
                break;
            case Polygon polygon when polygon.Corners.Count > 2 && polygon.Corners.All(CanShow):
                var shape = plot.Add.Polygon([.. polygon.Corners.Select(Place)]);
                shape.FillColor = polygon.Fill is { } fill ? Ink(fill) : Colors.Transparent;
                Apply(mark.Style, shape.LineStyle, Sizes.ThinLine);
                break;
            case Arrow arrow when CanShow(arrow.From) && CanShow(arrow.To):
                var pointer = plot.Add.Arrow(Place(arrow.From), Place(arrow.To));
                (pointer.ArrowFillColor, pointer.ArrowLineWidth) = (Ink(mark.Style.Colour), 0);
                (pointer.ArrowWidth, pointer.ArrowheadWidth) = (Sizes.Line, 6);
                (pointer.ArrowheadLength, pointer.ArrowheadAxisLength) = (8, 7);
                break;
        }
    }

    private bool CanShow(Datum at) => x.CanShow(at.X) && y.CanShow(at.Y);

    private Coordinates Place(Datum at) => new(x.Place(at.X), y.Place(at.Y));

    private Coordinates Top(Datum at) => Place(at with { Y = at.Y + at.Error });

    private Coordinates Foot(Datum at) => Place(at with { Y = at.Y - at.Error });

    private void AddPoints(Datum[] data, Style style)
    {
        foreach (Datum at in data.Where(at => at.Error > 0 && double.IsFinite(at.Error)))
            Apply(style with { Stroke = Stroke.Solid }, plot.Add.Line(Foot(at), Top(at)).LineStyle, Sizes.ThinLine);

        // ScottPlot leaves the last line's dashes on its paint, and markers would take them. This line is out of sight.
        AddLine([new(-2, -2), new(-2, -3)], Style.Theory);

        // Shapes of equal width differ in area, so the slighter ones are enlarged.
        var (shape, size) = style.Marker switch
        {
            Marker.Square => (MarkerShape.OpenSquare, 0.9f),
            Marker.Triangle => (MarkerShape.OpenTriangleUp, 1.1f),
            Marker.Diamond => (MarkerShape.OpenDiamond, 1.25f),
            Marker.TriangleDown => (MarkerShape.OpenTriangleDown, 1.1f),
            Marker.Plus => (MarkerShape.Cross, 1.2f),
            Marker.Cross => (MarkerShape.Eks, 0.9f),
            Marker.Dot => (MarkerShape.FilledCircle, 0.38f),
            _ => (MarkerShape.OpenCircle, 1),
        };
        Coordinates[] places = [.. data.Select(Place)];
        plot.Add.Markers(places, shape, size * Sizes.Marker, Ink(style.Colour)).MarkerLineWidth = Sizes.Outline;
    }

    private void AddLine(Coordinates[] places, Style style) =>
        Apply(style, plot.Add.ScatterLine(places).LineStyle, Sizes.Line);

    private void AddBand(Datum[] data, Style style)
    {
        var shape = plot.Add.Polygon([.. data.Select(Top), .. data.Select(Foot).Reverse()]);
        (shape.FillColor, shape.LineWidth) = (Ink(style.Colour).WithAlpha(0.25), 0);
    }

    private static void Apply(Style style, LineStyle line, float width)
    {
        (line.Color, line.Width) = (Ink(style.Colour), style.Stroke == Stroke.None ? 0 : width);
        line.Pattern = style.Stroke switch { Stroke.Dashed => Dashes, Stroke.Dotted => Dots, _ => LinePattern.Solid };
    }

    private static Color Ink(Colour colour) => Color.FromARGB(colour.Argb);

    private static IEnumerable<Datum[]> Stretches(IReadOnlyList<Datum> data, Func<Datum, bool> usable)
    {
        for (int start = 0; start < data.Count; start++)
        {
            Datum[] stretch = [.. data.Skip(start).TakeWhile(usable)];
            if (stretch.Length > 1)
                yield return stretch;
            start += stretch.Length;
        }
    }
}
