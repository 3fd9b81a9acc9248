using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Planning;
using Nasch.Plans;

namespace Nasch.Studies;

/// <summary>A bare run. Its flow is the ring's own, with no correction for its length.</summary>
internal sealed class FlowStudy(Subject subject) : IPointStudy
{
    private const string Unsettled = "The flow drifts or stays correlated over much of the run, so its error may be "
        + "too small. Run longer, or use several realisations.";

    public Round Plan(History history) => FlowPlanner.Plan(subject, history);

    public PointResult Conclude(History history)
    {
        if (history.Find(SeriesNames.Flow) is not { Rows.Count: > 0 } series)
            return new(subject.Model);
        (Coefficients found, bool settled) = RingFlow.Of(series);
        IReadOnlyList<long> steps = series.Observers<ObserverPlan.Timeline>().First().Steps;
        return new(subject.Model)
        {
            Hydro = found,
            Traffic = TrafficAnalysis.Of(series, found.Flow, subject.Job.Units),
            Observed = Averages.Of(series),
            Warnings = settled ? [] : [Unsettled],
            Sizes = new()
            {
                Length = series.First.System.Length,
                Realisations = series.Rows.Count,
                Relax = steps[0],
                Steps = steps[^1] - steps[0],
            },
        };
    }
}
