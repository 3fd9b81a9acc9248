using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>Plans the rounds of the main job that follow its pilot: the coefficients, and then the collapses.</summary>
internal sealed class KpzPlanner(JobPoint point, PilotFindings pilot)
{
    // The share by which the coefficients may leave the variance of χ uncertain.
    private const double ChiVarianceError = 0.07;

    // Where the user sets the amount of sampling, the coefficients get at least this share of it.
    private const double LeastCoefficientShare = 0.15;

    // Signs of phases are believed after two rings. An open-ended run tries one more before it gives up.
    private const int RingsBeforeGivingUp = 3;

    private readonly Job job = point.Job;
    private readonly Budget budget = point.Budget;
    private readonly SamplingSizer sizer = new(point, new(pilot.Scaling, pilot.SlowScaling), point.Budget.Collapses);

    /// <summary>The factor by which the errors of κ and j″ are too large for a verdict.</summary>
    public static double ScaleShortfall(Coefficients hydro) =>
        hydro.WithUsableCurvature().ChiVarianceRelativeError / ChiVarianceError;

    /// <summary>The same for all modes. It is 0 if no work helps, and infinite if more than noise is left.</summary>
    public static double Shortfall(Job job, History history, HydroFindings found, Lazy<SamplingState> review)
    {
        bool isReviewed = history.Find(SeriesNames.Sampling) is not null && job.Origins is null;
        return found switch
        {
            _ when isReviewed && review.Value.WantsCoefficients => double.PositiveInfinity,
            { KeepsTraits: true } or { RingsWithPhases: >= RingsBeforeGivingUp } => 0,
            { Objections.Count: > 0 } or { TwoDensities.Classes.AreDecided: false } => double.PositiveInfinity,
            _ when Obstacles.HasNoOrdinaryCurvature(found.Coefficients) => 0,
            { KappaConverges: false } => double.PositiveInfinity,
            _ => found.Modes.Max(ScaleShortfall),
        };
    }

    public Round Plan(History history, Lazy<SamplingState> review)
    {
        PilotDecision decision = history.PilotDecision ?? LookAhead();
        double density = job.Length is { } length ? point.Ring(length).Density : point.Model.Density;
        var coefficients = new CoefficientPlanner(point, pilot, density);
        if (decision.Sampling is null)
            return coefficients.Next(history, budget.RoughCoefficients, _ => 0, decision);

        SamplingSizes ahead = sizer.Choose();
        double seconds = decision.Diffusivity is null ? CoefficientSeconds(ahead) : budget.RoughCoefficients;
        double mixing = point.Model.Parts.HasTwinLanes && !job.Grows ? LaneMixingPlanner.Share * seconds : 0;
        bool sampled = history.Find(SeriesNames.Sampling) is not null;
        double ShortfallOf(HydroFindings soFar) =>
            decision.Diffusivity is null ? Shortfall(job, history, soFar, review) : 0;
        if (coefficients.Next(history, seconds - mixing, ShortfallOf, decision) is { Stages.Count: > 0 } round)
        {
            double done = history.Find(SeriesNames.Sampling)?.Seconds ?? -mixing;
            return round.FollowedBy(Phase.Relaxation, sizer.Cost(ahead, ahead.Realisations) - done);
        }

        HydroFindings found = CoefficientAnalysis.Analyse(history, density, ahead.Length);
        Coefficients hydro = found.Coefficients with { Diffusivity = decision.Diffusivity };
        if (found is { Objections.Count: > 0, KeepsTraits: false } || !Obstacles.AllowSampling(hydro))
            return Round.End;

        // No amount of sampling makes up for a j″ that the coefficients could not tell from zero.
        bool stopsWhenItKnows = budget.IsOpenEnded && job.Origins is null;
        if (sampled && stopsWhenItKnows && hydro is { Diffusivity: null, CurvatureMayBeZero: true })
            return Round.End;
        hydro = hydro.WithUsableCurvature();
        Round collapses = new SamplingPlanner(point, hydro).Next(history, review);
        return sampled || mixing == 0
            ? collapses
            : collapses with { Stages = [LaneMixingPlanner.Plan(point, hydro.Scaling, mixing), .. collapses.Stages] };
    }

    private PilotDecision LookAhead()
    {
        if (Obstacles.ToCollapses(point, pilot) is { } obstacle)
            return new() { Obstacle = obstacle };
        SamplingSizes sizes = sizer.Choose();
        string[] cautions = [.. SizeFaults.Of(job, sizes.Length, sizer.Grids(sizes), pilot.Scaling)];
        return new()
        {
            Sampling = sizes,
            Diffusivity = pilot.Diffusivity,
            Caution = cautions.Length == 0 ? null : string.Join(' ', cautions),
        };
    }

    private double CoefficientSeconds(SamplingSizes sizes)
    {
        if (job.Origins is null)
            return budget.Coefficients;
        double sampling = sizer.Cost(sizes);
        return Math.Max(
            Math.Clamp(sampling, budget.RoughCoefficients, budget.Coefficients), LeastCoefficientShare * sampling);
    }
}
