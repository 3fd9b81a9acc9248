namespace Nasch.Reports.Figures;

/// <summary>The colours of the levels 0, 1, 2, … of a cell image.</summary>
internal sealed record ColourKey(string Label, IReadOnlyList<Colour> Colours)
{
    /// <summary>What one level stands for.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>Words for the levels, in place of numbers.</summary>
    public IReadOnlyList<string>? Names { get; init; }

    public static ColourKey Ramp(string label, int levels) =>
        new(label, [.. Enumerable.Range(0, levels).Select(level => Colour.Ramp(level, levels))]);
}
