using Nasch.Models;
using Nasch.Models.Plain;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>
/// The lane changes per car and step: r = p_change · (cars that meet both criteria) / (all cars). That has less noise
/// than a count of changes, and costs the kernel nothing. A lane rule in text is tried once on a copy.
/// </summary>
internal static class LaneChanges
{
    private const string Willing = ObserverPlan.WithLaneChanges.SumsName;

    /// <summary>The error comes from the scatter of the realisations, or with only one, from blocks of it.</summary>
    public static Estimate Rate(IReadOnlyList<Sums> realisations, Ring ring)
    {
        if (!ring.Parts.ChangesLanes || ring.Cars == 0)
            return Estimate.Unknown;

        double RateOf(double willing) => LaneChange.ShareThatChanges(ring) * willing / ring.Cars;
        Estimate rate = Jackknife.Mean(realisations.Select(sums => RateOf(TallyingObserver.Mean(sums, Willing))));
        return realisations is [var only] && TallyingObserver.Each(only, Willing) is { } counts
            ? rate with { Error = Blocking.Of([.. counts.Select(count => RateOf(count))]).Mean.Error }
            : rate;
    }
}
