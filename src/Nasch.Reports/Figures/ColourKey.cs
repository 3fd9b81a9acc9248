namespace Nasch.Reports.Figures;

/// <summary>The colours of the levels 0, 1, 2, … of a cell image.</summary>
internal sealed record ColourKey(string Label, IReadOnlyList<Colour> Colours)
{
    /// <summary>What one level stands for.</summary>
    public double Unit { get; init; } = 1;

    public static ColourKey Ramp(string label, int levels) =>
        new(label, [.. Enumerable.Range(0, levels).Select(level => Colour.Ramp(level, levels))]);
}
