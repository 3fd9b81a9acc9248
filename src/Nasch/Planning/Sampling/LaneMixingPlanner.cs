using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>
/// Plans the runs in which two lanes forget which is which. That is early and local: a small ring will do.
/// </summary>
internal static class LaneMixingPlanner
{
    /// <summary>What they take of the work for the coefficients.</summary>
    public const double Share = 0.2;

    private const int Length = 10_000, Realisations = 16, Tau = 320;
    private const double RelaxShare = 0.2, MeasuredShare = 0.8;

    // From well before to well after the time at which the paper's lanes meet.
    private static readonly int[] Times = [5, 10, 20, 40, 80, 160, 320, 640];

    public static Stage Plan(JobPoint point, Scaling scaling, double seconds)
    {
        Ring ring = point.Ring(Length);
        LagGrid[] grids = [.. Times.Select(time => DynamicsChain.Grid(scaling, time, Length, null))];
        double each = seconds / Realisations;
        long relax = RoundNumbers.Up(
            Math.Min(scaling.TimeToSpread(Length), RelaxShare * each / ring.StepSeconds), JobRules.MaxSteps);
        int origins = (int)RoundNumbers.Up(
            MeasuredShare * each / DynamicsChain.SecondsPerOrigin(ring, grids, Tau), JobRules.MaxOrigins);
        ChainPlan chain = DynamicsChain.Plan(
            ring,
            new StartPlan.Arranged(Arrangement.Equal),
            point.Key.ForEachUnit(Purpose.LaneMixing),
            new OriginSchedule(relax, Tau, origins),
            grids);
        return new(SeriesNames.LaneMixing, Phase.Relaxation, Realisations, ring, [chain]);
    }
}
