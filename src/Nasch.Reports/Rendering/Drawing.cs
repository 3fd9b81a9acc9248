using System.Text;
using SkiaSharp;

namespace Nasch.Reports.Rendering;

/// <summary>A picture that is painted once and can then be played into any format.</summary>
internal sealed class Drawing : IDisposable
{
    private const float PngDotsPerInch = 300;
    private const int PngHeaderBytes = 33;

    // The pHYs chunk for 300 dots per inch. Skia writes none, and without it a typesetter guesses the printed size.
    private static readonly byte[] PngResolution = Convert.FromHexString("000000097048597300002E2300002E230178A53F76");
    private readonly SKPicture picture;

    public Drawing(SKSize size, Action<SKCanvas> paint)
    {
        using var recorder = new SKPictureRecorder();
        paint(recorder.BeginRecording(SKRect.Create(size)));
        (picture, Size) = (recorder.EndRecording(), size);
    }

    public SKSize Size { get; }

    public void PaintAt(SKCanvas canvas, float x, float y) => canvas.DrawPicture(picture, x, y);

    public string ToSvg()
    {
        using var stream = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(Size), stream))
            PaintOnWhite(canvas, 1);
        return SvgText.Tidy(Encoding.UTF8.GetString(stream.ToArray()), Size);
    }

    public byte[] ToPng()
    {
        const float scale = PngDotsPerInch / Sizes.Inch;
        using var bitmap = new SKBitmap((int)(Size.Width * scale), (int)(Size.Height * scale), isOpaque: true);
        using (var canvas = new SKCanvas(bitmap))
            PaintOnWhite(canvas, scale);

        // Flat colours gain nothing from trying every filter, which is most of the default's time.
        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 3))
            ?? throw new InvalidOperationException("The figure could not be encoded as PNG.");
        return [.. data.AsSpan()[..PngHeaderBytes], .. PngResolution, .. data.AsSpan()[PngHeaderBytes..]];
    }

    public byte[] ToPdf()
    {
        using var stream = new MemoryStream();
        using (SKDocument document = SKDocument.CreatePdf(stream))
        {
            // Skia rounds a page to whole points.
            float width = MathF.Ceiling(Size.Width / Sizes.Point), height = MathF.Ceiling(Size.Height / Sizes.Point);
            PaintOnWhite(document.BeginPage(width, height), 1 / Sizes.Point);
            document.Close();
        }

        return stream.ToArray();
    }

    public void Dispose() => picture.Dispose();

    private void PaintOnWhite(SKCanvas canvas, float scale)
    {
        canvas.DrawColor(SKColors.White);
        canvas.Scale(scale);
        canvas.DrawPicture(picture);
    }
}
