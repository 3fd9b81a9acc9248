using System.Runtime.InteropServices;
using Nasch.Reports.Figures;
using SkiaSharp;

namespace Nasch.Reports.Rendering;

/// <summary>Paints a cell image as a bitmap: a shape for each cell would make files of megabytes.</summary>
internal static class CellPainter
{
    // Viewers blur a bitmap as they enlarge it, so each cell is stored as a block of pixels.
    private const int LeastPixels = 800;

    /// <summary>Paints with the origin at the corner (Left, Top) of a rectangle, which may be mirrored.</summary>
    public static void Paint(SKCanvas canvas, CellImage cells, SKRect place)
    {
        if (cells.Columns == 0 || cells.Rows == 0)
            return;

        int across = 1 + ((LeastPixels - 1) / cells.Columns), down = 1 + ((LeastPixels - 1) / cells.Rows);
        int width = across * cells.Columns;
        var pixels = new uint[width * down * cells.Rows];
        for (int row = 0; row < cells.Rows; row++)
        {
            for (int column = 0; column < cells.Columns; column++)
            {
                int level = cells.Level(
                    place.Width > 0 ? column : cells.Columns - 1 - column,
                    place.Height > 0 ? row : cells.Rows - 1 - row);
                uint colour = (uint)level < cells.Key.Colours.Count ? cells.Key.Colours[level].Argb : 0xFFFFFFFF;
                for (int line = row * down; line < (row + 1) * down; line++)
                    pixels.AsSpan((line * width) + (column * across), across).Fill(colour);
            }
        }

        var format = new SKImageInfo(width, down * cells.Rows, SKColorType.Bgra8888, SKAlphaType.Opaque);
        using SKImage image = SKImage.FromPixelCopy(format, MemoryMarshal.AsBytes(pixels.AsSpan()));
        canvas.DrawImage(image, place.Standardized, new SKSamplingOptions(SKFilterMode.Linear));
    }
}
