using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>
/// Lays out the runs behind the collapses. A realisation draws an exact stationary state where there is one, or else
/// relaxes from a wavy start. A job that names a start or a relaxation gets the paper's two levels: one state is
/// relaxed from the start, and each realisation relaxes its own copy for as long again.
/// </summary>
internal sealed class SamplingStages(JobPoint point, SamplingSizer sizer)
{
    private const string State = "road";

    private readonly Job job = point.Job;

    public IReadOnlyList<Stage> First(SamplingSizes sizes, Coefficients hydro, int attempt) =>
        [.. Begin(sizes, hydro, attempt).Select(stage => stage with { Attempt = attempt, Budget = sizer.Seconds })];

    /// <summary>More origins for each realisation, or null if there are none to add.</summary>
    public Stage? Pass(Series series, int more)
    {
        SamplingSizes sizes = series.Last.SamplingSizes!;
        more = Math.Min(more, JobRules.MaxOrigins - sizes.Origins);
        if (more <= 0)
            return null;

        ChainStart from = Continuation.Of(series, 0, sizes.Relax);
        return job.Grows
            ? Growing(series.Last.Chains[0] with { Stream = from.Stream }, sizes, sizes.Origins, more)
            : Stationary(
                from,
                TimeSamples.GridsOf(series),
                sizes with { Origins = sizes.Origins + more },
                sizes.Origins);
    }

    private Stage[] Begin(SamplingSizes sizes, Coefficients hydro, int attempt)
    {
        Ring ring = point.Ring(sizes.Length);
        LagGrid[] grids = sizer.Grids(sizes);
        StreamKey key = point.KeyOf(attempt), stream = key.ForEachUnit(Purpose.Sampling);
        if (job.Grows)
            return [Growing(GrowthChain.Plan(job, ring, stream, grids, sizes.Origins, hydro), sizes, 0, sizes.Origins)];

        StartPlan start = point.StartsExactly ? new StartPlan.Arranged(Arrangement.Stationary)
            : point.RelaxesFully ? new StartPlan.Kept(SeriesNames.Relaxation, 0, State, Unit: 0, attempt)
            : sizer.Wavy();
        Stage sampling = Stationary(new(start, sizes.Relax, stream), grids, sizes, 0);
        if (start is not StartPlan.Kept)
            return [sampling];
        var relaxing = new ChainPlan(
            ring, point.Start, key.For(Purpose.Relaxation), sizes.Relax, [], ring.Seconds(sizes.Relax, 1))
            .RelaxingAlone(sizes.Relax);
        return [new(SeriesNames.Relaxation, Phase.Relaxation, 1, ring, [relaxing with { KeepAs = State }]), sampling];
    }

    private Stage Stationary(ChainStart from, IReadOnlyList<LagGrid> grids, SamplingSizes sizes, int done)
    {
        var origins = new OriginSchedule(from.Relax, sizes.Tau, sizes.Origins - done);
        ChainPlan chain = DynamicsChain.Plan(point.Ring(sizes.Length), from.Start, from.Stream, origins, grids);
        return StageOf(chain with { KeepAs = point.StartsExactly ? null : State }, sizes);
    }

    private Stage Growing(ChainPlan once, SamplingSizes sizes, int done, int more)
    {
        (ChainPlan chain, int origins) = GrowthChain.Repeated(once, more);
        return StageOf(chain, sizes with { Origins = done + origins });
    }

    private Stage StageOf(ChainPlan chain, SamplingSizes sizes) =>
        new(SeriesNames.Sampling, Phase.Sampling, sizes.Realisations, point.Ring(sizes.Length), [chain])
        {
            SamplingSizes = sizes,
        };
}
