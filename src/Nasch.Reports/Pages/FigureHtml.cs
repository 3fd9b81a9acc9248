using System.Text;
using Nasch.Reports.Figures;
using Nasch.Reports.Rendering;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Pages;

/// <summary>Embeds a figure panel by panel, so that a narrow screen can stack them instead of shrinking them.</summary>
internal static class FigureHtml
{
    private const string Subfolder = "figures";

    public static (string Markup, Rendered Result) Render(FigureBlock block)
    {
        try
        {
            return Skia.Obstacle is { } obstacle ? Missing(block, obstacle) : Draw(block.Finished());
        }
        catch (Exception failure)
        {
            return Missing(block, $"{block.Figure.Name}: {failure.GetBaseException().Message}");
        }
    }

    public static (string Path, byte[] Bytes) Data(FigureBlock finished) =>
        ($"{Subfolder}/{finished.Figure.Name}.json", Encoding.UTF8.GetBytes(FigureJson.Of(finished).ToJsonString()));

    private static (string, Rendered) Missing(FigureBlock block, string reason) => (
        BlockHtml.Render(new Notice(Tone.Caution, $"The figure {block.Figure.Name} could not be drawn", reason, [])),
        new([], [reason]));

    private static (string, Rendered) Draw(FigureBlock block)
    {
        Figure figure = block.Figure;
        using var rendered = new RenderedFigure(figure);
        using Drawing? legend = rendered.DrawNarrowLegend();
        var panels = rendered.Panels.Zip(figure.Panels, (drawing, panel) => Image(drawing, Describe(panel)));
        var links = RenderedFigure.Extensions.Append("json").Select(extension =>
            $"<a href=\"{Subfolder}/{Uri.EscapeDataString(figure.Name)}.{extension}\">"
            + $"{extension.ToUpperInvariant()}</a>");
        string markup = "<figure>"
            + (legend is null ? "" : $"<div class=\"panels\">{Image(legend, "Legend")}</div>")
            + $"<div class=\"panels\">{string.Concat(panels)}</div>\n"
            + $"<figcaption>{Html.Typeset(block.Caption)} <span class=\"files\">{string.Join(' ', links)}</span>"
            + "</figcaption></figure>";
        var pictures = rendered.Files().Select(file => ($"{Subfolder}/{file.Name}", file.Bytes));
        return (markup, new([.. pictures, Data(block)], []));
    }

    private static string Image(Drawing drawing, string description) => Words.Of(
        $"<img alt=\"{Html.Literal(description)}\" style=\"--inches:{drawing.Size.Width / Sizes.Inch}\" ")
        + $"src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(drawing.ToSvg()))}\">";

    private static string Describe(Panel panel)
    {
        string point = panel.Framed ? $"{panel.Y.Label} against {panel.X.Label}" : "Schematic drawing";
        return string.Concat(Notation.Parse($"{point}. {panel.Title}".TrimEnd()).Select(run => run.Text));
    }
}
