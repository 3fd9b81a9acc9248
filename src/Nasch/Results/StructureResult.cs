using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>The structure function S(x, t) at one time, in the variable y = (x − v_col t) / (E t)^(2/3).</summary>
public sealed record StructureResult
{
    internal StructureResult() { }

    /// <summary>The time t, in steps.</summary>
    public int Time { get; internal init; }

    /// <summary>∫ |measured − f_KPZ| dy over |y| ≤ 2, both averaged over bins of 0.2.</summary>
    public Estimate Distance { get; internal init; }

    /// <summary>The skewness of S in y. It is 0 for f_KPZ.</summary>
    public Estimate Skewness { get; internal init; }

    /// <summary>S (E t)^(2/3) / κ against y, in bins of 0.2, beside f_KPZ.</summary>
    public IReadOnlyList<CurvePoint> Collapse { get; internal init; } = [];

    /// <summary>The skewness of S exp(−y² / 2), which leaves out the noisy tails.</summary>
    internal Estimate CoreSkewness { get; init; }

    /// <summary>The distance that sampling noise alone would give if the collapse were perfect.</summary>
    internal double NoiseDistance { get; init; }

    /// <summary>The maximum of S(x, t), unscaled.</summary>
    internal Estimate Peak { get; init; }

    /// <summary>S against x, unscaled, at the resolution of the measurement.</summary>
    internal IReadOnlyList<CurvePoint> Unscaled { get; init; } = [];

    /// <summary>The distance, with the errors that all times share through the coefficients kept apart.</summary>
    internal Propagated DistanceParts { get; init; } = new(Estimate.Unknown, []);
}
