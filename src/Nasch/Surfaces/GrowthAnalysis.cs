using Nasch.Studies;

namespace Nasch.Surfaces;

/// <summary>
/// The exponents of a surface, as far as the data give them. Its width W grows as t^β, heights r apart differ by r^α,
/// and the distance ξ over which they are correlated grows as t^(1/z).
/// </summary>
internal abstract class GrowthAnalysis
{
    /// <summary>A large correction to β: the way from KPZ to random deposition.</summary>
    protected const double OfGrowth = 1.0 / 6;

    /// <summary>The last time that is fitted.</summary>
    public double LastTime { get; protected init; } = double.NaN;

    /// <summary>Whether the correlations of later times are too long for the data.</summary>
    public bool Saturates { get; protected init; }

    public bool HasCorrelations { get; protected init; }

    public Exponent Growth { get; protected init; } = Exponent.Unknown;

    public Exponent Roughness { get; protected init; } = Exponent.Unknown;

    public Exponent Z { get; protected init; } = Exponent.Unknown;

    public Exponent Skewness { get; protected init; } = Exponent.Unknown;

    public Exponent Kurtosis { get; protected init; } = Exponent.Unknown;

    /// <summary>W against t.</summary>
    public IReadOnlyList<CurvePoint> Widths { get; protected init; } = [];

    /// <summary>Why these data can neither name a class nor exclude one, if they cannot.</summary>
    public List<string> Warnings { get; } = [];
}
