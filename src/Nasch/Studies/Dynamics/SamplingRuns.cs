using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>
/// The runs behind the collapses. One state is relaxed from the start, and each realisation relaxes its own copy
/// for as long again. Where it can, each realisation draws an exact stationary state instead.
/// </summary>
internal sealed class SamplingRuns : ICollapseRuns
{
    private readonly StreamKey key;
    private readonly Lazy<Traffic> relaxed;

    public SamplingRuns(Job job, Model model, SamplingPlan plan, Scaling scaling, StreamKey key)
    {
        this.key = key;
        Plan = plan;
        Ring = new Ring(model, job.Kernel, plan.Length);
        Grids = [.. plan.Times.Select(time => SamplingPlanner.Grid(scaling, time, plan.Length, job.Resolution))];
        Limit = scaling.Diffusivity is null ? Limit.Stationary : Limit.Diffusive;
        if (!StartStates.AreExact(job, model))
        {
            StreamKey first = key.For(Purpose.Relaxation);
            Relaxation = new Stage(Phase.Relaxation, 1, _ =>
                [
                    new Leg(
                        Ring,
                        first,
                        () => StartStates.Of(job, Ring, first),
                        () => new FinalStateObserver(plan.Relax),
                        plan.Relax,
                        1),
                ]);
        }

        relaxed = new(() => FinalStateObserver.StateIn(Relaxation!.Finished[0], Ring.Length, model.Lanes));
        Sampling = new Stage(Phase.Sampling, plan.Realisations, unit => [Realisation(unit)])
        {
            Legend = [.. Ring.Legend, ("origins", plan.Origins), ("tau", plan.Tau), .. Grids.SelectMany(g => g.Legend)],
        };
    }

    public SamplingPlan Plan { get; }

    public Ring Ring { get; }

    public IReadOnlyList<LagGrid> Grids { get; }

    public Limit Limit { get; }

    public Stage? Relaxation { get; }

    public Stage Sampling { get; }

    public static Leg LegOf(
        Ring ring,
        StreamKey key,
        Func<Traffic> start,
        OriginSchedule schedule,
        IReadOnlyList<LagGrid> grids) =>
        new(
            ring,
            key,
            start,
            () => new DynamicsObserver(ring.Length, ring.Model.Lanes, ring.Cars, schedule, grids),
            schedule.StepOf(schedule.Count - 1) + grids[^1].Time,
            SamplingPlanner.Looks(grids, ring, schedule.Count, schedule.Tau));

    private Leg Realisation(int unit)
    {
        StreamKey own = key.For(Purpose.Sampling, unit);
        Traffic First() =>
            Relaxation is null ? ExactStarts.Draw(Ring.Model, Ring.Length, Ring.CarsPerLane, own) : relaxed.Value;
        return LegOf(Ring, own, First, new OriginSchedule(Plan.Relax, Plan.Tau, Plan.Origins), Grids);
    }
}
