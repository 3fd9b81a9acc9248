using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Planning;
using Nasch.Plans;

namespace Nasch.Studies;

/// <summary>The stationary coefficients of one model: a pilot, then the runs that it plans.</summary>
internal sealed class HydroStudy(JobPoint point) : IPointStudy
{
    /// <summary>Why there are no coefficients to measure but the flow, if that is so.</summary>
    public string? Obstacle { get; } = Obstacles.Evident(point.Model, point.Job.Length);

    public Round Plan(History history) => Plan(history, point.Budget.Coefficients, pilot =>
        new CoefficientPlanner(point, pilot, point.Model.Density)
            .Next(history, point.Budget.Coefficients, _ => 0));

    /// <summary>The pilot and the search for traits, and once they have run, what a study makes of the pilot.</summary>
    public Round Plan(History history, double secondsAfterPilot, Func<PilotFindings, Round> afterPilot)
    {
        if (Obstacle is not null)
            return FlowPlanner.PlanShort(point, history);

        PilotFindings? pilot = history.Find(SeriesNames.Pilot) is { } series ? Pilot.Findings(series) : null;
        Stage[] first =
        [
            .. pilot is null ? [Pilot.Plan(point)] : Array.Empty<Stage>(),
            .. TraitPlanner.Next(point, history, () => Obstacles.ToScales(point, pilot!) is null),
        ];
        return first.Length > 0 ? new(first, Phase.Coefficients, secondsAfterPilot) : afterPilot(pilot!);
    }

    public PointResult Conclude(History history) => Conclude(history, point.Model.Density, point.Job.Length);

    /// <summary>The result at the density of a study's ring, with T_relax for that ring.</summary>
    public PointResult Conclude(History history, double density, int? studyLength)
    {
        Series? series = history.Find(SeriesNames.Coefficients);
        CoefficientSizes? sizes =
            series is null ? null : series.Last.CoefficientSizes! with { Realisations = series.Planned };
        int length = studyLength ?? sizes?.Length ?? FlowPlanner.DefaultLength;
        PointResult result = new FlowStudy(point).Conclude(history) with
        {
            Exact = CoefficientAnalysis.Exact(point.Model, density, length),
            CoefficientSizes = sizes,
            Warnings = Obstacle is null ? [] : [$"{Obstacle} Only the flow was measured."],
        };
        if (series is not { Rows.Count: > 0 } || sizes is null)
            return result;

        HydroFindings found = CoefficientAnalysis.Analyse(history, density, length);
        return result with
        {
            Hydro = found.Coefficients,
            Observed = Averages.Of(series),
            Objections = found.Objections,
            Warnings = found.AllWarnings(history.Open is null ? point.Job.Precision : null),
            Sizes = Sizes.Of(sizes, areMain: point.Job.Study == StudyKind.Hydro),
        };
    }
}
