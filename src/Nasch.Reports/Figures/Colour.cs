namespace Nasch.Reports.Figures;

/// <summary>An opaque colour, as 0xRRGGBB.</summary>
internal readonly record struct Colour(uint Rgb)
{
    public static Colour Black => new(0x000000);

    public static Colour Grey => new(0x707070);

    public bool IsNeutral => this == Black || this == Grey;

    public uint Argb => 0xFF000000 | Rgb;

    /// <summary>Step <paramref name="index"/> along viridis, short of the yellow that fades on white paper.</summary>
    public static Colour Ramp(int index, int count) =>
        new(new ScottPlot.Colormaps.Viridis().GetColor(0.86 * index / Math.Max(1, count - 1)).ARGB & 0xFFFFFF);
}
