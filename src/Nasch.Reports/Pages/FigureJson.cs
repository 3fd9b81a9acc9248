using System.Text.Json;
using System.Text.Json.Nodes;
using Nasch.Reports.Figures;
using Nasch.Reports.Rendering;

namespace Nasch.Reports.Pages;

/// <summary>A figure as data, for other programs to draw. docs/results.md describes it.</summary>
internal static class FigureJson
{
    public const int Format = 1;

    public static JsonObject Of(FigureBlock finished) => new()
    {
        ["format"] = Format,
        ["name"] = finished.Figure.Name,
        ["caption"] = finished.Caption,
        ["columns"] = finished.Figure.Columns,
        ["panel_inches"] = finished.Figure.PanelInches,
        ["panels"] = List(finished.Figure.Panels, Of),
    };

    private static JsonObject Of(Panel panel)
    {
        (Scale x, Scale y) = Extent.Of(panel);
        return new()
        {
            ["title"] = panel.Title,
            ["aspect"] = panel.Aspect,
            ["framed"] = panel.Framed,
            ["x"] = Of(x),
            ["y"] = Of(y),
            ["marks"] = List(panel.Marks, Of),
        };
    }

    private static JsonObject Of(Scale scale) => new()
    {
        ["label"] = scale.Axis.Label,
        ["key"] = scale.Axis.Key,
        ["log"] = scale.Axis.Log,
        ["reversed"] = scale.Axis.Reversed,
        ["whole"] = scale.Axis.WholeNumbers,
        ["limits"] = List([scale.Low, scale.High], end => Number(scale.Axis.Log ? Math.Pow(10, end) : end)),
    };

    private static JsonObject Of(Mark mark)
    {
        IReadOnlyList<Datum> data = mark switch
        {
            HorizontalRule rule => [new(double.NaN, rule.Y)],
            VerticalRule rule => [new(rule.X, double.NaN)],
            _ => Extent.Data(mark),
        };
        var json = new JsonObject
        {
            ["kind"] = JsonNamingPolicy.KebabCaseLower.ConvertName(mark.GetType().Name),
            ["label"] = mark.Label,
            ["colour"] = Of(mark.Style.Colour),
            ["marker"] = Words.Name(mark.Style.Marker),
            ["stroke"] = Words.Name(mark.Style.Stroke),
            ["x"] = List(data, at => Number(at.X)),
            ["y"] = List(data, at => Number(at.Y)),
        };
        if (mark is Points or Band)
            json["error"] = List(data, at => Number(at.Error));
        if (mark is Polygon { Fill: { } fill })
            json["fill"] = Of(fill);
        if (mark is Text text)
            (json["text"], json["anchor"]) = (text.Content, text.Anchor);
        if (mark is CellImage { Key: var key } image)
        {
            (json["label"], json["colours"], json["unit"]) = (key.Label, List(key.Colours, Of), key.Unit);
            json["names"] = key.Names is null ? null : List(key.Names, name => name);
            json["levels"] = List(Enumerable.Range(0, image.Rows), row => Levels(image, row));
        }

        return json;
    }

    // A character for each cell keeps a picture of a million cells small.
    private static JsonNode Levels(CellImage image, int row) => new string(
    [
        .. Enumerable.Range(0, image.Columns).Select(column => image.Level(column, row))
            .Select(level => (uint)level < image.Key.Colours.Count ? (char)('0' + level) : ' '),
    ]);

    private static JsonNode Of(Colour colour) => Words.Of($"#{colour.Rgb:x6}");

    private static JsonNode? Number(double value) => double.IsFinite(value) ? value : null;

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];
}
