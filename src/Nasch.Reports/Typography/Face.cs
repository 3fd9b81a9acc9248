using System.Text;
using SkiaSharp;

namespace Nasch.Reports.Typography;

/// <summary>An embedded font as a source of outlines. The system's fonts are never consulted.</summary>
internal sealed class Face
{
    // The size at which outlines and advances are kept.
    private const float Em = 256;

    private readonly SKTypeface typeface;
    private readonly Dictionary<Rune, (SKPath Outline, float Advance)> glyphs = [];

    private Face(string file)
    {
        using Stream stream = Resource.Open(file);
        using SKData data = SKData.Create(stream);
        typeface = SKTypeface.FromData(data);
    }

    public static Face Regular { get; } = new("DejaVuSans.ttf");

    public static Face Bold { get; } = new("DejaVuSans-Bold.ttf");

    public static Face Italic { get; } = new("DejaVuSans-Oblique.ttf");

    /// <summary>Adds a character to a path, with its origin at (x, y), and returns its width.</summary>
    public float Append(SKPath path, Rune character, float x, float y, float size)
    {
        // Figures are drawn in parallel, and Skia's paths fill caches even when they are only read.
        lock (glyphs)
        {
            if (!glyphs.TryGetValue(character, out var glyph))
            {
                using var font = new SKFont(typeface, Em) { Hinting = SKFontHinting.None, LinearMetrics = true };
                ushort index = font.GetGlyph(character.Value);
                glyphs[character] = glyph = (font.GetGlyphPath(index) ?? new SKPath(), font.MeasureText([index]));
            }

            path.AddPath(glyph.Outline, SKMatrix.CreateScaleTranslation(size / Em, size / Em, x, y));
            return glyph.Advance * size / Em;
        }
    }
}
