namespace Nasch.Reports.Figures;

/// <summary>Something drawn in a panel, in the units of its axes. Data that are not finite are left out.</summary>
internal abstract record Mark
{
    /// <summary>The entry in the legend, if any. Marks with the same label share an entry.</summary>
    public string? Label { get; init; }

    public Style Style { get; init; } = Style.Theory;

    /// <summary>Whether the axes widen to hold this mark. An exact curve with long tails should not.</summary>
    public bool SetsLimits { get; init; } = true;

    public Mark As(string? label, Style style) => this with { Label = label, Style = style };
}

/// <summary>Markers with error bars.</summary>
internal sealed record Points(IReadOnlyList<Datum> Data) : Mark;

/// <summary>A line through the data, broken where a value is missing.</summary>
internal sealed record Line(IReadOnlyList<Datum> Data) : Mark
{
    public static Line Of(Func<double, double> function, double from, double to, int segments = 240) => new([..
        Enumerable.Range(0, segments + 1)
            .Select(index => from + ((to - from) * index / segments))
            .Select(x => new Datum(x, function(x)))]);
}

/// <summary>Shading from Y − Error to Y + Error, broken where either is missing.</summary>
internal sealed record Band(IReadOnlyList<Datum> Data) : Mark;

/// <summary>A reference line across the panel.</summary>
internal sealed record HorizontalRule(double Y) : Mark;

/// <summary>A reference line up the panel.</summary>
internal sealed record VerticalRule(double X) : Mark;

/// <summary>A closed shape, outlined in the colour of its style.</summary>
internal sealed record Polygon(IReadOnlyList<Datum> Corners) : Mark
{
    public Colour? Fill { get; init; }

    public static Polygon Box(double left, double bottom, double width, double height) => new(
        [new(left, bottom), new(left + width, bottom), new(left + width, bottom + height), new(left, bottom + height)]);
}

internal sealed record Arrow(Datum From, Datum To) : Mark;

/// <summary>A line of text, centred in height on its place.</summary>
internal sealed record Text(double X, double Y, string Content) : Mark
{
    /// <summary>The part of the text that lies left of X: 0 starts there, 0.5 is centred, 1 ends there.</summary>
    public double Anchor { get; init; } = 0.5;
}

/// <summary>A grid of cells on linear axes, with its key in the legend.</summary>
/// <param name="Columns">Cells along x.</param>
/// <param name="Rows">Cells along y.</param>
/// <param name="Level">The level at (column, row). One that has no colour in the key is left blank.</param>
/// <param name="Key">The colours of the levels.</param>
internal sealed record CellImage(int Columns, int Rows, Func<int, int, int> Level, ColourKey Key) : Mark
{
    /// <summary>What it covers along x, and along y from 0. By default each cell is a unit square.</summary>
    public (double Left, double Right, double Height) Area { get; init; } = (0, Columns, Rows);
}
