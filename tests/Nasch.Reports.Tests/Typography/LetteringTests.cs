using Nasch.Reports.Figures;
using Nasch.Reports.Rendering;
using Nasch.Reports.Tests.Support;
using Nasch.Reports.Typography;
using SkiaSharp;

namespace Nasch.Reports.Tests.Typography;

public class LetteringTests
{
    [Fact]
    public void Draw_NoSystemFonts_PutsTextInEveryFormat()
    {
        Assert.SkipUnless(NoSystemFonts.IsArranged, "System fonts can be hidden on Linux only.");

        // With no fonts to find, Skia lists one nameless family that has no glyphs.
        Assert.Equal([""], SKFontManager.Default.FontFamilies);
        Assert.Equal(0, SKTypeface.Default.GlyphCount);

        using Drawing blank = PanelPainter.Draw(Panel.Drawing(4, 1, []), 100);
        using Drawing lettered = PanelPainter.Draw(Panel.Drawing(4, 1, [new Text(2, 0.5, "κ f_{KPZ}")]), 100);

        Assert.Equal(0, Ink(blank).Count(dark => dark));
        Assert.InRange(Ink(lettered).Count(dark => dark), 200, 1000);
        Assert.True(lettered.ToSvg().Length > blank.ToSvg().Length + 500);
        Assert.True(lettered.ToPdf().Length > blank.ToPdf().Length + 200);
        Assert.DoesNotContain("<text", lettered.ToSvg());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Draw_SignsThatFiguresUse_AreInTheFonts(bool bold)
    {
        bool[] InkOf(char sign)
        {
            using var drawing = new Drawing(
                new SKSize(16, 16), canvas => new Lettering($"{sign}", 11, bold).Draw(canvas, 8, 8));
            return Ink(drawing);
        }

        bool[] emptyBox = InkOf('中');
        Assert.All("κρχτΓ″−×≤√jE7", sign =>
        {
            Assert.Contains(true, InkOf(sign));
            Assert.NotEqual(emptyBox, InkOf(sign));
        });
    }

    [Fact]
    public void Within_LongText_ShrinksToFit() =>
        Assert.Equal(40, new Lettering("collective velocity v_{col}", 12).Within(40).Width, tolerance: 0.01);

    private static bool[] Ink(Drawing drawing)
    {
        using var bitmap = SKBitmap.Decode(drawing.ToPng());
        return [.. bitmap.Pixels.Select(pixel => pixel.Red < 128)];
    }
}
