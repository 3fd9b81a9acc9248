using Nasch.Engine;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>
/// Plans the runs behind the collapses. One state is relaxed from the start, and each realisation relaxes its own copy
/// for as long again. Where it can, each realisation draws an exact stationary state instead.
/// </summary>
internal sealed class SamplingPlanner(Subject subject, SamplingSizer sizer)
{
    private const string State = "road";

    private readonly Job job = subject.Job;

    /// <summary>The stages that the collapses still need: the first, or more of what is there.</summary>
    public IReadOnlyList<Stage> Missing(History history, SamplingSizes outlook, Coefficients hydro)
    {
        if (history.Find(SeriesNames.Sampling) is { } series)
        {
            // More effort makes the realisations longer, so their automatic number stays that of the first pass.
            int automatic = Budget.RealisationsAt(subject.Budget.Effort * series.First.Budget / sizer.Seconds);
            return Continuation.Stages(series, job.Realisations ?? automatic, NextPass(series));
        }

        SamplingSizes sizes = sizer.Filled(outlook);
        Ring ring = subject.Ring(sizes.Length);
        LagGrid[] grids =
            [.. sizes.Times.Select(time => DynamicsChain.Grid(hydro.Scaling, time, sizes.Length, job.Resolution))];
        if (job.Grows)
            return [Growing(GrowthChain.Plan(subject, ring, grids, sizes.Origins, hydro), sizes, 0, sizes.Origins)];

        var onset = new Onset(
            new StartPlan.Arranged(Arrangement.Stationary), sizes.Relax, subject.Key.ForEachUnit(Purpose.Sampling));
        if (subject.StartsExactly)
            return [Stationary(onset, grids, sizes, 0)];
        var relaxing = new ChainPlan(
            ring, subject.Start, subject.Key.For(Purpose.Relaxation), sizes.Relax, [], ring.Seconds(sizes.Relax, 1));
        var relaxed = new StartPlan.Kept(SeriesNames.Relaxation, 0, State, Unit: 0);
        return
        [
            new(SeriesNames.Relaxation, Phase.Relaxation, 1, ring, [relaxing with { KeepAs = State }]),
            Stationary(onset with { Start = relaxed }, grids, sizes, 0),
        ];
    }

    /// <summary>
    /// The origins that the job asks for beyond those of a series, or that its greater effort pays for.
    /// </summary>
    private Stage? NextPass(Series series)
    {
        SamplingSizes sizes = series.Last.SamplingSizes!;
        double granted = series.Last.Budget;
        int sharers = job.Realisations is null ? series.Planned : subject.Budget.Realisations;
        int affordable = Continuation.IsWorthwhile(granted, sizer.Seconds)
            ? sizer.Origins(sizes, sizer.Seconds - granted, sharers)
            : 0;
        int more = (job.Origins - sizes.Origins) ?? affordable;
        more = Math.Min(more, JobRules.MaxOrigins - sizes.Origins);
        if (more <= 0)
            return null;

        Onset from = Continuation.Of(series, 0, sizes.Relax);
        return job.Grows
            ? Growing(series.Last.Chains[0] with { Stream = from.Stream }, sizes, sizes.Origins, more)
            : Stationary(
                from,
                series.Observers<ObserverPlan.Dynamics>().First().Grids,
                sizes with { Origins = sizes.Origins + more },
                sizes.Origins);
    }

    private Stage Stationary(Onset from, IReadOnlyList<LagGrid> grids, SamplingSizes sizes, int done)
    {
        var origins = new OriginSchedule(from.Relax, sizes.Tau, sizes.Origins - done);
        ChainPlan chain = DynamicsChain.Plan(subject.Ring(sizes.Length), from.Start, from.Stream, origins, grids);
        return StageOf(chain with { KeepAs = subject.StartsExactly ? null : State }, sizes);
    }

    private Stage Growing(ChainPlan once, SamplingSizes sizes, int done, int more)
    {
        (ChainPlan chain, int origins) = GrowthChain.Repeated(once, more);
        return StageOf(chain, sizes with { Origins = done + origins });
    }

    private Stage StageOf(ChainPlan chain, SamplingSizes sizes) =>
        new(SeriesNames.Sampling, Phase.Sampling, sizes.Realisations, subject.Ring(sizes.Length), [chain])
        {
            Budget = sizer.Seconds,
            SamplingSizes = sizes,
        };
}
