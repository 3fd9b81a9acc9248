using System.Text;
using System.Xml.Linq;
using Nasch.Observables;
using Nasch.Reports.Content;
using Nasch.Reports.Figures;
using Nasch.Reports.Rendering;
using SkiaSharp;

namespace Nasch.Reports.Tests.Rendering;

public class RenderedFigureTests
{
    private static readonly Style Blue = Style.Series(0);
    private static readonly Axis Linear = new("x") { Min = 0, Max = 10 };
    private static readonly Axis Log = new("y") { Log = true, Min = 1e-3, Max = 10 };

    [Fact]
    public void Draw_LogAxis_PutsOpenMarkerAndBarAtTheirValues()
    {
        var panel = new Panel(Linear, Log, [new Points([new(2.5, 0.1, 0.9)]) { Style = Blue }]);

        Assert.Equal(Blue.Colour.Argb, ColourAt(panel, 0.2595, 0.5));
        Assert.Equal(SKColors.White, ColourAt(panel, 0.2545, 0.5));
        Assert.NotEqual(SKColors.White, ColourAt(panel, 0.25, 0.73));
        Assert.Equal(SKColors.White, ColourAt(panel, 0.25, 0.77));
        Assert.NotEqual(SKColors.White, ColourAt(panel, 0.25, 0.03));
    }

    [Fact]
    public void Draw_MissingValue_BreaksLineAndBand()
    {
        Datum[] data = [new(0, 5, 2), new(3, 5, 2), new(5, double.NaN), new(7, 5, 2), new(10, 5, 2)];
        var panel = new Panel(Linear, Linear, [new Band(data) { Style = Blue }, new Line(data)]);

        Assert.True(ColourAt(panel, 0.8, 0.5).Blue < 64);
        Assert.InRange(ColourAt(panel, 0.2, 0.6).Red, 185, 197);
        Assert.Equal(SKColors.White, ColourAt(panel, 0.5, 0.5));
        Assert.Equal(SKColors.White, ColourAt(panel, 0.5, 0.6));
    }

    [Fact]
    public void Draw_SpaceTime_RunsDownAndColoursBySpeed()
    {
        var picture = new SpaceTime(Lanes: 2, Sites: 2, Steps: 2, [-1, -1, 0, -1, -1, -1, -1, 63]);
        Panel secondLane = SpaceTimeFigure.Of("picture", picture, new() { Vmax = 63 }).Single().Figure.Panels[1];

        Assert.Equal(Colour.Ramp(0, 64).Argb, ColourAt(secondLane, 0.25, 0.75));
        Assert.Equal(Colour.Ramp(63, 64).Argb, ColourAt(secondLane, 0.75, 0.25));
        Assert.Equal(SKColors.White, ColourAt(secondLane, 0.75, 0.75));
    }

    [Fact]
    public void Draw_Schematic_FillsPolygonsAndDrawsArrows()
    {
        var panel = Panel.Drawing(
            10, 4, [Polygon.Box(1, 1, 2, 2) with { Fill = Blue.Colour }, new Arrow(new(4, 2), new(9, 2))]);

        Assert.Equal(Blue.Colour.Argb, ColourAt(panel, 0.2, 0.5));
        Assert.Equal(SKColors.Black, ColourAt(panel, 0.885, 0.5));
    }

    [Fact]
    public void Whole_OneColumn_IsVectorAtItsPrintedSize()
    {
        using var figure = new RenderedFigure(new("f", [new(Linear, Log, [new Points([new(5, 1)])])]));
        var svg = XElement.Parse(figure.Whole.ToSvg());
        string pdf = Encoding.Latin1.GetString(figure.Whole.ToPdf());

        Assert.Equal("3.4in", svg.Attribute("width").Value);
        Assert.Single(svg.Descendants(), element => element.Name.LocalName == "ellipse");
        Assert.Contains("/MediaBox [0 0 245 ", pdf);
        Assert.DoesNotContain("/Subtype /Image", pdf);
        Assert.Equal(1020, SKBitmap.DecodeBounds(figure.Whole.ToPng()).Width);
    }

    [Fact]
    public void Whole_LongLegend_GrowsAboveThePanel()
    {
        Mark[] marks = [.. Enumerable.Range(0, 12).Select(y => new HorizontalRule(y) { Label = $"series {y}" })];
        using var figure = new RenderedFigure(new("f", [new(Linear, Linear, marks)]));

        Assert.InRange(figure.Whole.Size.Height - figure.Panels[0].Size.Height, 45, 90);
    }

    /// <summary>The pixel at a share of the way across and up the data area.</summary>
    private static SKColor ColourAt(Panel panel, double across, double up)
    {
        SKRect area = new PanelLayout(panel, 340, "").Area;
        using Drawing drawing = PanelPainter.Draw(panel, 340);
        using var bitmap = SKBitmap.Decode(drawing.ToPng());
        double x = area.Left + (across * area.Width), y = area.Bottom - (up * area.Height);
        return bitmap.GetPixel((int)(3 * x), (int)(3 * y));
    }
}
