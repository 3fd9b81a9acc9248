using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Paper;

/// <summary>
/// The paper's guess that the early skew of S is universal, and set by cubic terms. Its laws are fitted at vmax = 1,
/// and tested at the higher speed limits.
/// </summary>
internal sealed record SkewStudy(EarlySkew[] Fitted, EarlySkew[] Tested)
{
    private const double Errors = 3, LeastChance = 0.003;

    // One number is enough if the weight of b is pinned down to this share of that of a.
    private const double SharpShare = 0.1;

    public SkewLaw OneNumber { get; } = SkewLaw.OfOneNumber(Fitted);

    public SkewLaw TwoNumbers { get; } = SkewLaw.OfTwoNumbers(Fitted);

    public Claim[] Claims => [OneNumberIsEnough(), IsUniversal()];

    /// <summary>Null unless there are more models than weights to fit, and some to test.</summary>
    public static SkewStudy? Of(IEnumerable<PointResult> points)
    {
        ILookup<bool, EarlySkew> skews =
            points.Select(EarlySkew.Of).OfType<EarlySkew>().ToLookup(skew => skew.Model.IsTasep);
        return skews[true].Count() > 2 && skews[false].Any() ? new([.. skews[true]], [.. skews[false]]) : null;
    }

    private Claim OneNumberIsEnough()
    {
        Estimate imbalance = TwoNumbers.Imbalance;
        bool sharp = imbalance.Error < SharpShare * Math.Abs(TwoNumbers.WeightOfA.Value);
        return new(
            "At vmax 1 the early skew of S is set by one number, a + b/2, which vanishes at ρ*.",
            imbalance.IsBeyond(Errors) ? false : sharp ? true : null,
            $"Fitted freely, the weight of a is {TwoNumbers.WeightOfA} and that of b is {TwoNumbers.WeightOfB}. "
                + $"The second less half the first is {imbalance}.");
    }

    private Claim IsUniversal()
    {
        (double two, double chance) = TwoNumbers.Test(Tested);

        // Agreement says nothing unless a skew of half or twice the size would have been caught.
        bool sharp = new[] { 0.5, 2 }.All(factor => TwoNumbers.Test(Tested, factor).Chance < LeastChance);
        return new(
            "The early skew of S is universal, and set by the cubic terms a and b.",
            chance < LeastChance ? false : sharp ? true : null,
            Words.Of($"With nothing refitted, the weights from vmax 1 give χ² = {two:F1} for {Tested.Length} models ")
                + Words.Of($"at higher vmax, where one number gives {OneNumber.Test(Tested).ChiSquared:F1}."));
    }
}
