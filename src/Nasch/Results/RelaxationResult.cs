using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Results;

/// <summary>Two observables after one start, against time in units of T_relax.</summary>
/// <param name="Start">The start's name.</param>
/// <param name="Flow">The ring's flow since the previous time.</param>
/// <param name="Roughness">The variance of the height profile, over its stationary value κ L / 12.</param>
internal sealed record StartHistory(string Start, IReadOnlyList<CurvePoint> Flow, IReadOnlyList<CurvePoint> Roughness);

/// <summary>How the longest wave of a ring's density dies away.</summary>
/// <param name="Rate">The slowest rate λ, per step.</param>
/// <param name="ScaledRate">λ T_relax.</param>
/// <param name="Correlation">Its size against t / T_relax, beside the slope that KPZ predicts.</param>
internal sealed record WaveDecay(Estimate Rate, Estimate ScaledRate, IReadOnlyList<CurvePoint> Correlation)
{
    public override string ToString() => $"The ring's slowest rate is {ScaledRate} / T_relax, "
        + Words.Of(
            $"and KPZ has {FiniteRoad.RingRate:F3}. Each T_relax then leaves 1 % of the longest wave's correlation.");
}

/// <summary>How runs from different starts come together.</summary>
/// <param name="Length">Cells in the ring.</param>
/// <param name="Realisations">Runs from each start.</param>
/// <param name="Histories">One for each start.</param>
/// <param name="MeetingTime">
/// From this time on, in units of T_relax, all starts agree. NaN if that is not shown.
/// </param>
internal sealed record RelaxationResult(
    int Length, int Realisations, IReadOnlyList<StartHistory> Histories, double MeetingTime) : IStudyPart
{
    /// <summary>
    /// Whether there are enough realisations for errors, without which no two starts can be compared.
    /// </summary>
    public bool IsDecided => Realisations >= Jackknife.FewestRows;

    /// <summary>Null for a run that did not follow it.</summary>
    public WaveDecay? Wave { get; init; }

    public string? RateSentence => Wave is { ScaledRate.IsKnown: true } ? $"{Wave}" : null;

    public string Conclusion => this switch
    {
        { IsDecided: false } => Words.Of($"Whether the starts agree is undecided: errors need at least ")
            + Words.Of($"{Jackknife.FewestRows} realisations, and this run has {Realisations}."),
        { MeetingTime: double.NaN } => "The starts still disagree at the end of the run: the road is metastable, "
            + "or relaxes more slowly than L^(3/2) / E.",
        _ => Words.Of($"Within their errors, all starts agree from T = {MeetingTime:G2} L^(3/2) / E on."),
    };
}
