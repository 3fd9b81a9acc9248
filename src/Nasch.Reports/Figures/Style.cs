namespace Nasch.Reports.Figures;

/// <summary>All are outlines, so that none can hide another.</summary>
internal enum Marker
{
    Circle,
    Square,
    Triangle,
    Diamond,
    TriangleDown,
    Plus,
    Cross,

    /// <summary>In place of any other, where that has no room.</summary>
    Dot,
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
    private const int Clearest = 6;

    /// <summary>
    /// Okabe and Ito's six, which colour-blind readers can tell apart, without their faint yellow. Then some of Paul
    /// Tol's, for a figure that has used those.
    /// </summary>
    public static IReadOnlyList<Colour> Colours { get; } = Array.ConvertAll<uint, Colour>(
        [0x0072B2, 0xE69F00, 0x009E73, 0xD55E00, 0xCC79A7, 0x56B4E9, 0x882255, 0x332288, 0x999933, 0xAA4499],
        rgb => new(rgb));

    /// <summary>For a single point that stands out. None of the clearest series has its marker.</summary>
    public static Style Highlight => new(new(0xCC0033), Marker.Cross);

    public static Style Theory => new(Colour.Black);

    public static Style Limit => new(Colour.Black, Stroke: Stroke.Dashed);

    public static Style Guide => new(Colour.Grey, Stroke: Stroke.Dotted);

    /// <summary>The look of one of <paramref name="count"/> series. Too many for the palette share a ramp.</summary>
    public static Style Series(int index, int count = 1) => new(
        count <= Clearest ? Colours[index % Colours.Count] : Colour.Ramp(index, count),
        (Marker)(index % (int)Marker.Dot));
}
