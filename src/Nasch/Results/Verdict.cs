namespace Nasch.Studies;

/// <summary>The answer to "is this model in the KPZ class?".</summary>
public enum Verdict
{
    /// <summary>The data are too few, too noisy or not stationary, so they decide nothing.</summary>
    Inconclusive,

    /// <summary>At the longest time, both collapses and the exponent agree with the KPZ laws.</summary>
    Kpz,

    /// <summary>The data miss the KPZ laws, but the times are short or the misses shrink as time grows.</summary>
    PreAsymptotic,

    /// <summary>The data miss the KPZ laws and do not approach them.</summary>
    NotKpz,

    /// <summary>The model has no KPZ regime within reach, so no collapse was measured.</summary>
    NotApplicable,
}
