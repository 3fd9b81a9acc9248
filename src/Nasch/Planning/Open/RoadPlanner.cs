using Nasch.Engine;
using Nasch.Estimators.Open;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Planning.Open;

/// <summary>
/// Plans an open road: it relaxes in passes that treble the steps until the road has settled, and then measures from
/// where that ended.
/// </summary>
internal sealed class RoadPlanner(JobPoint point, OpenRoad road)
{
    // A road that is not near a border of its phases fills or drains within this many steps a cell.
    private const double StepsPerCell = 20;

    // The first pass takes at least this share of the measurement's work, since a round has costs of its own.
    private const double LeastRelaxShare = 0.1;

    // Relaxing stops at this many times the measurement's work.
    private const double MostRelaxShare = 4;

    private const int Growth = 3;

    private readonly Job job = point.Job;
    private readonly RoadStages stages = new(point, road);
    private readonly double seconds = point.Budget.Road;

    public static OpenRoad RoadOf(JobPoint point) =>
        new(point.Model, point.Job.Kernel, point.Job.Length ?? Job.DefaultRoadLength, point.Job.Layout);

    /// <summary>
    /// A realisation is many roads, so one gives errors, unless they share their clocks. More keep more cores busy, and
    /// each has to relax.
    /// </summary>
    public static int RealisationsAt(double effort, OpenRoad road) =>
        (int)Math.Clamp(Math.Round(4 * Math.Sqrt(effort)), road.SharesClocks ? OpenRoad.Groups : 1, 256);

    public Round Plan(History history)
    {
        Series? relaxing = history.Find(SeriesNames.RoadRelaxation);

        // The sizes do not depend on the number of realisations asked for, so that more can be added.
        int sharers = RealisationsAt((relaxing?.First.Budget ?? seconds) / point.Budget.Shares.Road, road);
        int units = job.Realisations ?? sharers;
        double affordable = seconds / sharers / road.StepSeconds, most = MostRelaxShare * affordable;
        double ahead = units * (job.Steps * road.StepSeconds ?? (seconds / sharers))
            + (job.Times is null ? 0 : seconds * units / sharers);
        if (relaxing is null)
        {
            double steps = Math.Min(Math.Max(StepsPerCell * road.Length, LeastRelaxShare * affordable), most);
            Stage first = stages.Relaxation(null, units, job.Relax ?? RoundNumbers.Up(steps, JobRules.MaxSteps));
            return new([first with { Budget = seconds }], Phase.Relaxation, ahead);
        }

        Settling settling = RoadSettling.Of(history)!;
        if (job.Relax is null && !settling.IsRelaxed && Math.Min(Growth * settling.Steps, most) is var total
            && total > 1.2 * settling.Steps)
        {
            Stage pass = stages.Relaxation(relaxing, units, (long)total - settling.Steps);
            return new(Continuation.Stages(relaxing, units, pass), Phase.Relaxation, ahead);
        }

        return new(
        [
            .. Continuation.Stages(relaxing, units),
            .. Measuring(history.Find(SeriesNames.Road), relaxing, units, sharers),
            .. job.Times is null ? [] : Further(
                history.Find(SeriesNames.FromEmpty), units, (series, more) =>
                    stages.FromEmpty(series, units, more / sharers)),
        ]);
    }

    /// <summary>What was measured before the road relaxed further is left behind.</summary>
    private IReadOnlyList<Stage> Measuring(Series? measured, Series relaxing, int units, int sharers)
    {
        bool goesOn = measured?.First.Chains[0].Start is StartPlan.Kept kept && kept.Pass == relaxing.Last.Pass;
        int attempt = measured is null ? 0 : measured.First.Attempt + (goesOn ? 0 : 1);
        return goesOn && job.Steps is not null ? Continuation.Stages(measured!, units) : Further(
            goesOn ? measured : null,
            units,
            (series, more) => stages.Measurement(series, relaxing, units, more / sharers, attempt));
    }

    /// <summary>A series is begun, or given the work that it lacks.</summary>
    private IReadOnlyList<Stage> Further(Series? series, int units, Func<Series?, double, Stage> stageFor) =>
        series is null ? [stageFor(null, seconds) with { Budget = seconds }]
        : Continuation.Stages(
            series,
            units,
            Continuation.IsWorthwhile(series.Last.Budget, seconds)
                ? stageFor(series, seconds - series.Last.Budget) with { Budget = seconds }
                : null);
}
