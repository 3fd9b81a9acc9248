using Nasch.Results;
using Nasch.Statistics;

namespace Nasch.Studies.Verdicts;

/// <summary>What a limit would be if the model were not KPZ.</summary>
internal sealed record Alternative(string Name, double Value);

/// <summary>One extrapolated quantity set against its KPZ value and against the nearest alternatives.</summary>
/// <param name="Name">The quantity, to start a sentence with.</param>
/// <param name="Found">Its limit.</param>
/// <param name="Kpz">Its value under the KPZ laws.</param>
/// <param name="Alternatives">The values that a verdict has to exclude.</param>
internal sealed record LimitCheck(string Name, Estimate Found, double Kpz, params Alternative[] Alternatives)
{
    // With sixteen realisations, chance passes three errors once in a hundred times, and five once in six thousand.
    private const double Errors = 3, CertainErrors = 5;

    // An error of this share of the way to an alternative excludes it five times out of six.
    private const double SharpShare = 0.25;

    // Precise data always drift a little. A miss counts as shrinking if it loses this share.
    private const double LeastProgress = 0.05;

    public bool Agrees => (Found - Kpz).IsWithin(0, Errors);

    public bool Passes => Agrees && Shortfall <= 1 && Alternatives.All(Excludes);

    /// <summary>Beyond doubt, and by enough that a slow crossover is not the likelier cause.</summary>
    public bool Fails => (Found - Kpz).IsBeyond(CertainErrors) && Math.Abs(Found.Value - Kpz) > Gap / 2;

    /// <summary>The factor by which the error is too large to tell KPZ from the alternatives.</summary>
    public double Shortfall => Found.Error / (SharpShare * Gap);

    /// <summary>How far the limit lies above its KPZ value, as a share of the way to the nearest alternative.</summary>
    public double ShareOfGap => (Found.Value - Kpz) / Gap;

    private double Gap => Alternatives.Min(other => Math.Abs(other.Value - Kpz));

    /// <summary>Over 1 if a limit with this <see cref="ShareOfGap"/> and shortfall would not exclude it.</summary>
    public static double ShortfallOfExclusion(double shareOfGap, double shortfall) =>
        shareOfGap + (Errors * SharpShare * shortfall);

    public bool Excludes(Alternative other) => (Found - other.Value).IsBeyond(Errors);

    /// <summary>
    /// Whether the last four times still move towards KPZ. A crossover that has hardly begun does that, and the fit
    /// cannot tell where it ends.
    /// </summary>
    public bool IsNeared(FittedCurve curve)
    {
        Estimate[] misses = [.. curve.Points.TakeLast(4).Select(point => point.Y - Kpz)];
        double nearer = (1 - LeastProgress) * Math.Abs(misses[0].Value);
        return misses.Skip(1).Any(later => Math.Abs(later.Value) < nearer && (later - misses[0]).IsBeyond(Errors));
    }

    /// <summary>Whether the last time is over an error from the limit, and so needs to be longer.</summary>
    public bool IsFarFrom(FittedCurve curve) => Math.Abs(curve.Points[^1].Exact - Found.Value) > Found.Error;

    public override string ToString()
    {
        string Listed(bool excluded, string verb) =>
            Alternatives.Where(other => Excludes(other) == excluded)
                .Select(other => other.Name).ToArray() is [_, ..] names
                ? $" It {verb} {string.Join(excluded ? " and " : " or ", names)}."
                : "";
        double errors = Math.Abs(Found.Value - Kpz) / Found.Error;
        return Words.Of($"{Name} tends to {Found}, which is {errors:F1} errors from the {Kpz:0.###} of KPZ.")
            + Listed(true, "excludes") + Listed(false, "does not exclude")
            + (Shortfall > 1 ? Words.Of($" To pass, its error has to be under {SharpShare * Gap:G2}.") : "");
    }
}
