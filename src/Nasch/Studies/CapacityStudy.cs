using Nasch.Engine;
using Nasch.Estimators.Open;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Planning.Open;
using Nasch.Plans;
using Nasch.Results;

namespace Nasch.Studies;

/// <summary>What rings tell the open roads of one model: the top of j(ρ), and the coefficients there.</summary>
internal sealed class CapacityStudy : IPointStudy
{
    // Of a study of coefficients at the same effort. It gives κ to a few per cent.
    private const double CoefficientShare = 0.125;

    // The models of a sweep share the effort, down to this share each.
    private const double LeastShare = 0.25;

    private const int Decimals = 4;

    private readonly JobPoint ring;
    private readonly CapacityPlanner planner;

    /// <summary>For the points of a job that differ in α, β and their sites alone.</summary>
    public CapacityStudy(Model family, IReadOnlyList<JobPoint> points)
    {
        Job job = points[0].Job;
        double share = (double)points.Count(point => point.Job == job) / job.Models.Count;
        double effort = job.Effort ?? Math.Max(share, LeastShare);
        var hydro = new Job
        {
            Study = StudyKind.Hydro,
            Seed = job.Seed,
            Kernel = job.Kernel,
            Effort = CoefficientShare * effort,
        };
        ring = new(hydro, family, points[0].Budget.Shares);
        bool isDiagram = job.Layout.IsUniform
            && points.All(point => point.Job.Layout.EntrySpeed == job.Layout.EntrySpeed)
            && points.DistinctBy(point => point.Model.Alpha).Count() > 1
            && points.DistinctBy(point => point.Model.Beta).Count() > 1;
        planner =
            new(ring with { Budget = ring.Budget with { Effort = effort } }, isDiagram ? job.Layout : null);
    }

    public Round Plan(History history) => planner.Plan(history, ring.Budget.Pilot + ring.Budget.Coefficients)
        ?? new HydroStudy(AtTop(history)).Plan(history);

    public PointResult Conclude(History history)
    {
        if (history.Find(SeriesNames.Zoom(1)) is not { } fine || fine.Rows.Count < fine.Planned)
            return new(ring.Model);

        JobPoint top = AtTop(history);
        PointResult near = new HydroStudy(top).Conclude(history);
        CurvePoint[] flows =
        [
            .. RingCapacity.Flows(history.Find(SeriesNames.Scan)!).Concat(RingCapacity.Flows(fine)).OrderBy(at => at.X),
        ];
        Capacity capacity = RingCapacity.Of(top.Model.Density, near.Hydro, flows);
        return new(ring.Model)
        {
            Part = history.Find(SeriesNames.Boundaries) is { } boundaries
                ? capacity with { Lines = RoadPhases.Lines(boundaries, capacity) }
                : capacity,
            Objections = near.Objections,
            Warnings = near.Warnings,
        };
    }

    /// <summary>Once the coefficients have been begun, their density stays.</summary>
    private JobPoint AtTop(History history) => ring.AtDensity(
        history.Plans.FirstOrDefault(stage => stage.Phase != Phase.Search)?.System.Model.Density
        ?? Math.Round(RingCapacity.Density(RingCapacity.Flows(history.Find(SeriesNames.Zoom(1))!)), Decimals));
}
