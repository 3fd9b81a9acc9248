using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Results;

/// <summary>The structure functions within a lane and across the two, at one time, scaled as S is.</summary>
/// <param name="Time">The time t.</param>
/// <param name="OnLane">The mean of S^11 and S^22 against y.</param>
/// <param name="CrossLane">The mean of S^12 and S^21 against y.</param>
/// <param name="Gap">∫ |on − cross| dy over |y| ≤ 3. Each curve alone has the area 1.</param>
/// <param name="NoiseGap">The gap that sampling noise alone would give.</param>
internal sealed record LaneResult(
    int Time, IReadOnlyList<CurvePoint> OnLane, IReadOnlyList<CurvePoint> CrossLane, Estimate Gap, double NoiseGap)
{
    /// <summary>Curves this close cannot be told apart in a figure.</summary>
    public const double MeetingGap = 0.02;

    public bool HaveMet => Gap.Value - NoiseGap <= MeetingGap;
}
