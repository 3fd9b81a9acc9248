namespace Nasch.Reports.Figures;

/// <summary>An axis. Its label, like all text in a figure, is in <see cref="Typography.Notation"/>.</summary>
internal sealed record Axis(string Label)
{
    /// <summary>In a sweep, the column of its table that the axis shows.</summary>
    public string? Key { get; init; }

    /// <summary>Whether the scale is logarithmic. Values that are not positive are then left out.</summary>
    public bool Log { get; init; }

    /// <summary>The lower limit, or null to follow the marks.</summary>
    public double? Min { get; init; }

    /// <summary>The upper limit, or null to follow the marks.</summary>
    public double? Max { get; init; }

    /// <summary>Whether values grow downwards or to the left.</summary>
    public bool Reversed { get; init; }

    /// <summary>Whether a linear axis has ticks at whole numbers only.</summary>
    public bool WholeNumbers { get; init; }

    public static Axis Logarithmic(string label) => new(label) { Log = true };
}
