using Nasch.Reports.Figures;
using Nasch.Reports.Typography;
using SkiaSharp;

namespace Nasch.Reports.Rendering;

/// <summary>Where the parts of a panel go, measured from its top left corner.</summary>
internal sealed class PanelLayout
{
    private const float LeftMargin = 58, RightMargin = 12, BottomMargin = 38, HeadingHeight = 20, BareMargin = 6;

    public PanelLayout(Panel panel, float width, string letter)
    {
        (Panel, Letter) = (panel, letter);
        (X, Y) = Extent.Of(panel);
        YTicks = Ticks.Along(Y, most: Math.Clamp((int)(width * panel.Aspect / 32), 3, 8));

        // One margin for nearly all panels keeps their frames in line; only long labels widen it.
        float left = panel.Framed ? Math.Max(LeftMargin, 29 + Widest(YTicks)) : BareMargin;
        float right = width - (panel.Framed ? RightMargin : BareMargin);
        float top = letter.Length + panel.Title.Length > 0 ? HeadingHeight : BareMargin;
        float height = MathF.Round((right - Math.Min(left, LeftMargin)) * (float)panel.Aspect);
        Area = new SKRect(left, top, right, top + height);
        Size = new SKSize(width, Area.Bottom + (panel.Framed ? BottomMargin : BareMargin));

        int most = 8;
        do
            XTicks = Ticks.Along(X, most--);
        while (most > 2 && XTicks.Count(tick => tick.Label is not null) * (Widest(XTicks) + 8) > Area.Width);
    }

    public Panel Panel { get; }

    public string Letter { get; }

    public Scale X { get; }

    public Scale Y { get; }

    public Tick[] XTicks { get; }

    public Tick[] YTicks { get; }

    /// <summary>The rectangle that holds the data.</summary>
    public SKRect Area { get; }

    public SKSize Size { get; }

    public float Across(double x) => Area.Left + (Area.Width * (float)X.Place(x));

    public float Down(double y) => Area.Bottom - (Area.Height * (float)Y.Place(y));

    private static float Widest(Tick[] ticks) =>
        ticks.Select(tick => new Lettering(tick.Label ?? "", Sizes.SmallText).Width).DefaultIfEmpty().Max();
}
