namespace Nasch.Reports.Figures;

internal enum Marker
{
    Circle,
    Square,
    Triangle,
    Diamond,
    TriangleDown,
    OpenCircle,
    OpenSquare,
}

internal enum Stroke
{
    Solid,
    Dashed,
    Dotted,
    None,
}

internal readonly record struct Style(Colour Colour, Marker Marker = Marker.Circle, Stroke Stroke = Stroke.Solid)
{
    // Okabe and Ito's colours, which colour-blind readers can tell apart, without their faint yellow.
    private static readonly uint[] Palette = [0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9];

    public static Style Theory => new(Colour.Black);

    public static Style Limit => new(Colour.Black, Stroke: Stroke.Dashed);

    public static Style Guide => new(Colour.Grey, Stroke: Stroke.Dotted);

    /// <summary>The look of one of <paramref name="count"/> series. Too many for the palette share a ramp.</summary>
    public static Style Series(int index, int count = 1) => new(
        count <= Palette.Length ? new Colour(Palette[index % Palette.Length]) : Colour.Ramp(index, count),
        (Marker)(index % Enum.GetValues<Marker>().Length));
}
