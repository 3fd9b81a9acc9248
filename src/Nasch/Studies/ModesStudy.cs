using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Results;

namespace Nasch.Studies;

/// <summary>Two conserved densities: their coefficients, the class of each normal mode, and its dynamics.</summary>
internal sealed class ModesStudy(JobPoint point) : IPointStudy
{
    private readonly string? obstacle = Obstacles.ToModes(point.Model);

    public Round Plan(History history)
    {
        if (obstacle is not null)
            return FlowPlanner.PlanShort(point, history);
        if (TraitPlanner.Next(point, history, () => true) is [_, ..] search)
            return new(search, Phase.Coefficients, point.Budget.Coefficients);

        var found = new Lazy<HydroFindings>(() => LatticeAnalysis.Analyse(history));
        var review = new Lazy<SamplingState>(() => new ModeDynamics(point, history, found.Value).State);
        Round round = new CoefficientPlanner(point, new DensityLattice(point), point.Model.Density).Next(
            history, point.Budget.Coefficients, soFar => KpzPlanner.Shortfall(point.Job, history, soFar, review));
        if (round.Stages.Count > 0)
            return round.FollowedBy(Phase.Relaxation, point.Budget.Collapses - history.Granted(SeriesNames.Sampling));
        return found.Value is { Objections: [], TwoDensities: { Coefficients.AreDistinct: true } modes }
            ? PlannerOf(modes).Next(history, review)
            : Round.End;
    }

    public PointResult Conclude(History history)
    {
        if (obstacle is not null)
        {
            PointResult flow = new FlowStudy(point).Conclude(history);
            return flow with { Warnings = [$"{obstacle} Only the flow was measured."] };
        }

        if (history.Find(SeriesNames.Coefficients) is not { Rows.Count: > 1 } series)
            return new(point.Model);

        HydroFindings found = LatticeAnalysis.Analyse(history);
        ModeAnalysis modes = found.TwoDensities!;
        var dynamics = new ModeDynamics(point, history, found);
        CoefficientSizes sizes = series.Last.CoefficientSizes! with { Realisations = series.Planned };
        SamplingSizes? sampling = dynamics.Modes[0].Dynamics?.SamplingSizes;
        Sizes all = Sizes.Of(sizes, areMain: false);
        bool hasEnded = history.Open is null;
        string[] kinds = [.. point.Model.Kinds.Select(kind => kind.Plural)];
        return new(point.Model)
        {
            Hydro = found.Coefficients,
            Part = new TwoModes(modes.Result, dynamics.Modes) { Kinds = kinds },
            Forecast = hasEnded && dynamics.AllowsForecast
                ? PlannerOf(modes).Forecast(history, dynamics.State, found.Modes.Max(KpzPlanner.ScaleShortfall))
                : null,
            Warnings = [.. found.AllWarnings(hasEnded ? point.Job.Precision : null), .. dynamics.Warnings],
            CoefficientSizes = sizes,
            SamplingSizes = sampling,
            Sizes = sampling is null ? all : all.With(sampling.Length, sampling.Realisations, sampling),
            Picture = new(() => KpzStudy.Picture(point)),
        };
    }

    private SamplingPlanner PlannerOf(ModeAnalysis found) => new(point, new(), Scales.Of(found));
}
