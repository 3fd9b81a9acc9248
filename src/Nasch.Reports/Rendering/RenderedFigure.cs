using System.Text;
using Nasch.Reports.Figures;
using SkiaSharp;

namespace Nasch.Reports.Rendering;

/// <summary>A figure painted whole, for its files, and in parts, for a page that rearranges them to fit.</summary>
internal sealed class RenderedFigure : IDisposable
{
    private readonly Figure figure;
    private readonly float panelWidth;

    public RenderedFigure(Figure figure)
    {
        this.figure = figure;
        panelWidth = MathF.Round((float)figure.PanelInches * Sizes.Inch);
        Panels = [.. figure.Panels.Select((panel, index) =>
            PanelPainter.Draw(panel, panelWidth, figure.Panels.Count > 1 ? $"({(char)('a' + index)})" : ""))];

        Drawing[][] rows = [.. Panels.Chunk(figure.Columns)];
        float width = panelWidth * rows[0].Length;
        using Drawing? legend = DrawLegend(width);
        float top = legend?.Size.Height ?? 0;
        Whole = new Drawing(new SKSize(width, top + rows.Sum(Height)), canvas =>
        {
            legend?.PaintAt(canvas, 0, 0);
            foreach (Drawing[] row in rows)
            {
                foreach (var (column, panel) in row.Index())
                    panel.PaintAt(canvas, column * panelWidth, top);
                top += Height(row);
            }
        });
    }

    public static IReadOnlyList<string> Extensions { get; } = ["svg", "png", "pdf"];

    public IReadOnlyList<Drawing> Panels { get; }

    public Drawing Whole { get; }

    /// <summary>The legend at the width of one panel, if there is one. The caller disposes of it.</summary>
    public Drawing? DrawNarrowLegend() => DrawLegend(panelWidth);

    public (string Name, byte[] Bytes)[] Files() =>
    [
        ($"{figure.Name}.svg", Encoding.UTF8.GetBytes(Whole.ToSvg())),
        ($"{figure.Name}.png", Whole.ToPng()),
        ($"{figure.Name}.pdf", Whole.ToPdf()),
    ];

    public void Dispose()
    {
        foreach (Drawing drawing in Panels.Append(Whole))
            drawing.Dispose();
    }

    private static float Height(Drawing[] row) => row.Max(panel => panel.Size.Height);

    private Drawing? DrawLegend(float width) =>
        Legend.Of(figure, width) is { } legend ? PanelPainter.Draw(legend, width) : null;
}
