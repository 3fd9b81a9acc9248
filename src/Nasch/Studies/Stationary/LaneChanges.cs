using Nasch.Models.TwoLane;
using Nasch.Observables;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>
/// The rate of lane changes, per car and step. It is p_change times the share of cars that meet both criteria, which
/// has less noise than a count of changes and costs the kernel nothing.
/// </summary>
internal static class LaneChanges
{
    private const string Name = "willing_to_change_lane";

    // A count takes as long as this many ordinary looks.
    private const long LooksPerCount = 16;

    public static IObserver CountedBeside(IObserver observer, Ring ring, long looks) =>
        ring.Model.Lanes == 2
            ? new TallyingObserver(observer, Name, Math.Clamp(looks / 16, 1, LooksPerCount), cars =>
                TwoLaneRule.CountWilling(ring.Model, cars))
            : observer;

    public static Estimate Rate(IReadOnlyList<Sums> realisations, Ring ring) =>
        ring.Model.Lanes == 2 && ring.Cars > 0
            ? Jackknife.Mean(
                realisations.Select(sums => ring.Model.PChange * TallyingObserver.Mean(sums, Name) / ring.Cars))
            : Estimate.Unknown;
}
