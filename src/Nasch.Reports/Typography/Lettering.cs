using System.Text;
using SkiaSharp;

namespace Nasch.Reports.Typography;

/// <summary>
/// One line of <see cref="Notation"/>, drawn as outlines. ScottPlot's own text has no scripts, and in an SVG it would
/// depend on the reader's fonts.
/// </summary>
internal sealed record Lettering(string Text, float Size, bool Bold = false)
{
    private const float ScriptScale = 0.74f;
    private const float DigitHeight = 0.73f;

    public SKColor Colour { get; init; } = SKColors.Black;

    /// <summary>Whether the line reads from bottom to top.</summary>
    public bool Vertical { get; init; }

    public float Width
    {
        get
        {
            using var path = new SKPath();
            return Trace(path);
        }
    }

    /// <summary>The same line, made smaller if it is wider than the room given.</summary>
    public Lettering Within(float room) => this with { Size = Size * Math.Min(1, room / Width) };

    /// <summary>Draws through (x, y), which lies the fraction <paramref name="anchor"/> along the line.</summary>
    public void Draw(SKCanvas canvas, float x, float y, float anchor = 0.5f)
    {
        using var path = new SKPath();
        float width = Trace(path);
        path.Offset(-anchor * width, DigitHeight * Size / 2);
        if (Vertical)
            path.Transform(SKMatrix.CreateRotationDegrees(-90));
        path.Offset(x, y);
        using var paint = new SKPaint { Color = Colour, IsAntialias = true };
        canvas.DrawPath(path, paint);
    }

    private float Trace(SKPath path)
    {
        float x = 0;
        foreach (TextRun run in Notation.Parse(Text))
        {
            Face face = Bold ? Face.Bold : run.Italic ? Face.Italic : Face.Regular;
            float size = run.Script == Script.None ? Size : ScriptScale * Size;
            float y = Size * run.Script switch { Script.Sub => 0.2f, Script.Super => -0.38f, _ => 0 };
            foreach (Rune character in run.Text.EnumerateRunes())
                x += face.Append(path, character, x, y, size);

            // A slanted letter would otherwise touch the upright sign after it.
            if (face == Face.Italic)
                x += 0.05f * size;
        }

        return x;
    }
}
