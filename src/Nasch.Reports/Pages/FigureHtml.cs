using System.Text;
using Nasch.Reports.Figures;
using Nasch.Reports.Rendering;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Pages;

/// <summary>Embeds a figure panel by panel, so that a narrow screen can stack them instead of shrinking them.</summary>
internal static class FigureHtml
{
    private const string Subfolder = "figures";

    public static string SaveAndRender(FigureBlock block, string folder)
    {
        Figure figure = block.Figure;
        using var rendered = new RenderedFigure(figure);
        rendered.Save(Path.Combine(folder, Subfolder));

        using Drawing? legend = rendered.DrawNarrowLegend();
        var panels = rendered.Panels.Zip(figure.Panels, (drawing, panel) => Image(drawing, Describe(panel)));
        var links = RenderedFigure.Extensions.Select(extension =>
            $"<a href=\"{Subfolder}/{Uri.EscapeDataString(figure.Name)}.{extension}\">"
            + $"{extension.ToUpperInvariant()}</a>");
        return "<figure>"
            + (legend is null ? "" : $"<div class=\"panels\">{Image(legend, "Legend")}</div>")
            + $"<div class=\"panels\">{string.Concat(panels)}</div>\n"
            + $"<figcaption>{Html.Typeset(block.Caption)} <span class=\"files\">{string.Join(' ', links)}</span>"
            + "</figcaption></figure>";
    }

    private static string Image(Drawing drawing, string description) => Words.Of(
        $"<img alt=\"{Html.Literal(description)}\" style=\"--inches:{drawing.Size.Width / Sizes.Inch}\" ")
        + $"src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(drawing.ToSvg()))}\">";

    private static string Describe(Panel panel)
    {
        string subject = panel.Framed ? $"{panel.Y.Label} against {panel.X.Label}" : "Schematic drawing";
        return string.Concat(Notation.Parse($"{subject}. {panel.Title}".TrimEnd()).Select(run => run.Text));
    }
}
