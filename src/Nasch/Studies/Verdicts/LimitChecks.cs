using Nasch.Theory;

namespace Nasch.Studies.Verdicts;

/// <summary>The limits that a verdict rests on. A model with no flow is set against the stationary KPZ law.</summary>
internal sealed class LimitChecks(Limits limits, LimitLaws expected)
{
    private readonly LimitLaws law = expected == LimitLaws.Diffusive ? LimitLaws.Stationary : expected;

    public LimitCheck Z => new("z", limits.Z, law.Z, new("z = 5/3", 5.0 / 3), new("z = 2", 2));

    public LimitCheck Skewness =>
        new("The skewness of χ", limits.Skewness, law.Skewness, new Alternative("a Gaussian current", 0));

    public LimitCheck Variance => new(
        "The variance of χ",
        limits.Variance,
        law.Variance,
        new("half the scale Γ", law.Variance / Math.Cbrt(4)),
        new("twice the scale Γ", law.Variance * Math.Cbrt(4)));

    /// <summary>With no flow there is no Γ to test the variance with.</summary>
    public LimitCheck[] All => expected == LimitLaws.Diffusive ? [Z, Skewness] : [Z, Skewness, Variance];
}
