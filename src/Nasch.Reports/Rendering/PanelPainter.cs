using Nasch.Reports.Figures;
using Nasch.Reports.Typography;
using ScottPlot;
using SkiaSharp;

namespace Nasch.Reports.Rendering;

/// <summary>Paints one panel. ScottPlot draws the frame, ticks and marks, and the lettering is laid over it.</summary>
internal static class PanelPainter
{
    public static Drawing Draw(Panel panel, float width, string letter = "")
    {
        var layout = new PanelLayout(panel, width, letter);
        return new Drawing(layout.Size, canvas =>
        {
            PaintCells(canvas, layout);
            PaintPlot(canvas, layout);
            PaintText(canvas, layout);
            if (panel.Framed)
                LabelAxes(canvas, layout);
        });
    }

    private static void PaintCells(SKCanvas canvas, PanelLayout layout)
    {
        foreach (CellImage cells in layout.Panel.Marks.OfType<CellImage>())
        {
            using var restore = new SKAutoCanvasRestore(canvas);
            canvas.ClipRect(layout.Area);
            (double left, double right, double height) = cells.Area;
            CellPainter.Paint(canvas, cells,
                new SKRect(layout.Across(left), layout.Down(0), layout.Across(right), layout.Down(height)));
        }
    }

    private static void PaintPlot(SKCanvas canvas, PanelLayout layout)
    {
        using var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        plot.HideGrid();
        plot.HideLegend();
        foreach (IAxis axis in plot.Axes.GetAxes())
        {
            axis.IsVisible = layout.Panel.Framed;
            axis.TickGenerator = Generator([], layout.X);
            (axis.FrameLineStyle.Width, axis.FrameLineStyle.Hairline) = (Sizes.ThinLine, false);
            axis.FrameLineStyle.AntiAlias = true;
            foreach (var (tick, length) in new[] { (axis.MajorTickStyle, 4f), (axis.MinorTickStyle, 2f) })
                (tick.Length, tick.Width, tick.Hairline, tick.AntiAlias) = (length, Sizes.ThinLine, false, true);
        }

        plot.Axes.Bottom.TickGenerator = Generator(layout.XTicks, layout.X);
        plot.Axes.Left.TickGenerator = Generator(layout.YTicks, layout.Y);

        // ScottPlot gives no ticks to axes that hold nothing, as under a cell image.
        plot.Add.Line(0, 0, 0, 0).LineWidth = 0;
        var plotter = new MarkPlotter(plot, layout.X, layout.Y);
        foreach (Mark mark in layout.Panel.Marks)
            plotter.Add(mark);

        plot.Axes.SetLimits(0, 1, 0, 1);
        plot.Layout.Fixed(new PixelRect(layout.Area.Left, layout.Area.Right, layout.Area.Bottom, layout.Area.Top));

        // ScottPlot paints its first frame twice, which would double every shape in a vector file.
        var whole = new PixelRect(0, layout.Size.Width, layout.Size.Height, 0);
        using var rehearsal = new SKNoDrawCanvas(1, 1);
        plot.Render(rehearsal, whole);
        using var restore = new SKAutoCanvasRestore(canvas);
        plot.Render(canvas, whole);
    }

    private static ScottPlot.TickGenerators.NumericManual Generator(Tick[] ticks, Scale scale) => new([.. ticks.Select(
        tick => new ScottPlot.Tick(Math.Clamp(scale.Place(tick.Value), 0, 1), "", isMajor: tick.Label is not null))]);

    private static void PaintText(SKCanvas canvas, PanelLayout layout)
    {
        foreach (Text text in layout.Panel.Marks.OfType<Text>())
        {
            if (layout.X.CanShow(text.X) && layout.Y.CanShow(text.Y))
            {
                new Lettering(text.Content, Sizes.SmallText) { Colour = text.Style.Colour.Argb }
                    .Draw(canvas, layout.Across(text.X), layout.Down(text.Y), (float)text.Anchor);
            }
        }

        SKRect area = layout.Area;
        new Lettering(layout.Letter, Sizes.LabelText, Bold: true).Draw(canvas, 3, area.Top - 10, anchor: 0);
        new Lettering(layout.Panel.Title, Sizes.SmallText).Within(area.Width).Draw(canvas, area.MidX, area.Top - 10);
    }

    private static void LabelAxes(SKCanvas canvas, PanelLayout layout)
    {
        SKRect area = layout.Area;
        foreach (Tick tick in layout.XTicks.Where(tick => tick.Label is not null))
        {
            var label = new Lettering(tick.Label!, Sizes.SmallText);
            float furthest = layout.Size.Width - 1 - (label.Width / 2);
            label.Draw(canvas, Math.Min(layout.Across(tick.Value), furthest), area.Bottom + 12);
        }

        foreach (Tick tick in layout.YTicks.Where(tick => tick.Label is not null))
            new Lettering(tick.Label!, Sizes.SmallText).Draw(canvas, area.Left - 6, layout.Down(tick.Value), anchor: 1);

        new Lettering(layout.Panel.X.Label, Sizes.LabelText).Within(area.Width)
            .Draw(canvas, area.MidX, area.Bottom + 28);
        new Lettering(layout.Panel.Y.Label, Sizes.LabelText) { Vertical = true }.Within(area.Height)
            .Draw(canvas, 10, area.MidY);
    }
}
