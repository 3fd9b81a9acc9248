using Nasch.Statistics;

namespace Nasch.Studies.Verdicts;

/// <summary>One quantity set against its KPZ limit, at the longest usable time and at an earlier one.</summary>
/// <param name="Name">The quantity, to start a sentence with.</param>
/// <param name="Limit">Its value under the KPZ laws.</param>
/// <param name="Tolerance">The miss that still counts as agreement at a finite time.</param>
/// <param name="Now">Its latest value.</param>
/// <param name="Earlier">Its earlier value, unknown if there is none.</param>
/// <param name="TimeRatio">The latest time over the earlier one.</param>
internal sealed record Check(
    string Name,
    double Limit,
    double Tolerance,
    Estimate Now,
    Estimate Earlier,
    double TimeRatio)
{
    /// <summary>For a distance, the part that noise alone would give.</summary>
    public double Noise { get; init; }

    public double Miss => Math.Abs(Now.Value - Limit);

    /// <summary>Whether the data could have told a miss of the tolerance from none.</summary>
    public bool IsSharp => 2 * Now.Error <= Tolerance && 2 * Noise <= Tolerance;

    public bool Passes => IsSharp && Miss <= Tolerance;

    public bool Fails => Miss - Noise - (3 * Now.Error) > Tolerance;

    /// <summary>Corrections to KPZ scaling fade as t^(-1/3) or faster. This asks for half that rate.</summary>
    public bool Shrinks => Progress.Value > 0 && Progress.IsBeyond(1);

    public bool Persists => Progress.Value < 0 && Progress.IsBeyond(2);

    private Estimate Progress =>
        (Earlier with { Value = Math.Abs(Earlier.Value - Limit) } * Math.Pow(TimeRatio, -1.0 / 6))
        - (Now with { Value = Miss });

    public override string ToString()
    {
        string standard =
            Limit == 0
                ? Words.Of($"up to {Tolerance:G2} counts as a collapse")
                : Words.Of($"KPZ has {Limit:0.###}, and within {Tolerance:G2} counts as agreement");
        string finding = this switch
        {
            { Passes: true } => "It agrees.",
            { Fails: false, IsSharp: false } => "The data are too noisy to tell.",
            { Shrinks: true } => $"It misses, but by less than before, when it was {Earlier}.",
            { Fails: false } => "It misses by no more than its error allows.",
            { Persists: true } => $"It misses, and is not closing in: before, it was {Earlier}.",
            _ => "It misses.",
        };
        return $"{Name} is {Now}; {standard}. {finding}";
    }
}
