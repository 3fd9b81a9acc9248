using Nasch.Models;
using Nasch.Models.SingleLane;
using Nasch.Observables;
using Nasch.Randomness;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>
/// The runs behind the collapses. One state is relaxed from equal spacing, and each realisation relaxes its own copy
/// for as long again. At vmax = 1 each realisation draws an exact stationary state instead.
/// </summary>
internal sealed class SamplingRuns
{
    private readonly StreamKey key;
    private readonly Lazy<Traffic> relaxed;

    public SamplingRuns(Job job, Model model, SamplingPlan plan, Scaling scaling, StreamKey key)
    {
        this.key = key;
        Plan = plan;
        Ring = new Ring(model, job.Kernel, plan.Length);
        Grids = [.. plan.Times.Select(time => SamplingPlanner.Grid(scaling, time, plan.Length, job.Resolution))];
        if (!TasepSampler.Covers(model))
        {
            Relaxation = new Stage(Phase.Relaxation, 1, _ =>
                [new Leg(Ring, key.For(Purpose.Relaxation), Ring.EquallySpaced, () => new FinalStateObserver(plan.Relax), plan.Relax, 1)]);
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

    /// <summary>The first level of relaxation, or null where the start is exact.</summary>
    public Stage? Relaxation { get; }

    public Stage Sampling { get; }

    private Leg Realisation(int unit)
    {
        StreamKey own = key.For(Purpose.Sampling, unit);
        var schedule = new OriginSchedule(Plan.Relax, Plan.Tau, Plan.Origins);
        return new Leg(
            Ring,
            own,
            () => Relaxation is null ? TasepSampler.Draw(Ring.Model, Ring.Length, Ring.CarsPerLane, own) : relaxed.Value,
            () => new DynamicsObserver(Ring.Length, Ring.Model.Lanes, Ring.Cars, schedule, Grids),
            schedule.StepOf(Plan.Origins - 1) + Plan.Times[^1],
            SamplingPlanner.Looks(Grids, Ring, Plan.Origins, Plan.Tau))
        {
            Settings = Words.Of($"{Plan.Tau} {Plan.Origins}")
                + string.Concat(Grids.Select(grid => Words.Of($", {grid.Time} {grid.Shift} {grid.Bin}"))),
        };
    }
}
