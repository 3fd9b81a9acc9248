using Nasch.Statistics;

namespace Nasch.Results;

/// <summary>
/// The term b t in var J = A t^(2/3) + corrections + b t, which a second conserved quantity would bring.
/// </summary>
/// <param name="Time">The last time.</param>
/// <param name="Variance">var J at that time.</param>
/// <param name="Share">b t / var J at that time.</param>
internal sealed record LinearPart(int Time, double Variance, Estimate Share)
{
    /// <summary>Two errors above the share, or above zero if the share is negative.</summary>
    public double ShareBound => Math.Min(Math.Max(Share.Value, 0) + (2 * Share.Error), 1);

    /// <summary>The same for b, in cars² a step.</summary>
    public double Bound => ShareBound * Variance / Time;

    public override string ToString() =>
        Words.Of($"A part b t of var J is at most {Math.Ceiling(100 * ShareBound)} % of it at t = {Time}, ")
        + Words.Of($"so b is under {Bound:G2}.");
}
