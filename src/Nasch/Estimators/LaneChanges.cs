using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>
/// The lane changes per car and step: r = p_change · (cars that meet both criteria) / (all cars). That has less noise
/// than a count of changes, and costs the kernel nothing.
/// </summary>
internal static class LaneChanges
{
    public static Estimate Rate(IReadOnlyList<Sums> realisations, Ring ring) => ring.Model.Lanes == 2 && ring.Cars > 0
        ? Jackknife.Mean(realisations.Select(sums =>
            ring.Model.PChange * TallyingObserver.Mean(sums, ObserverPlan.WithLaneChanges.SumsName) / ring.Cars))
        : Estimate.Unknown;
}
