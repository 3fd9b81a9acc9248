using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Estimators;

/// <summary>The flow of one ring, j_L = distance driven / (L · steps), with no correction for its length.</summary>
internal static class RingFlow
{
    /// <summary>One realisation gets its error from blocks. <c>Settled</c> is false if those are too short.</summary>
    public static (Coefficients Found, bool Settled) Of(Series series, Kind? kind = null)
    {
        var ring = (Ring)series.First.System;
        (string name, IReadOnlyList<long> steps, _) =
            series.Observers<ObserverPlan.Timeline>().Single(line => line.Of == kind?.Plural);
        long[][] odometers = [.. series.Rows.Select(sums => sums[TimelineObserver.OdometerName(name)])];
        double Flow(long[] odometer, int from, int to) =>
            ring.Flow(odometer[to] - odometer[from], steps[to] - steps[from]);

        Estimate flow = Jackknife.Mean(odometers.Select(odometer => Flow(odometer, 0, steps.Count - 1)));
        var found = new Coefficients { Flow = flow, LaneChangeRate = LaneChanges.Rate(series.Rows, ring) };
        if (odometers is not [var only])
            return (found, true);

        (Estimate blocked, bool settled) =
            Blocking.Of([.. Enumerable.Range(0, steps.Count - 1).Select(block => Flow(only, block, block + 1))]);
        return (found with { Flow = flow with { Error = blocked.Error } }, settled);
    }
}
