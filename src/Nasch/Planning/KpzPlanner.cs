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
    private const double VarianceDoubt = 0.07;

    // Where the user sets the amount of sampling, the coefficients get at least this share of it.
    private const double LeastCoefficientShare = 0.15;

    // Signs of phases are believed after two rings. An open-ended run tries one more before it gives up.
    private const int RingsBeforeGivingUp = 3;

    private readonly Job job = point.Job;
    private readonly Budget budget = point.Budget;
    private readonly SamplingSizer sizer = new(point, new(pilot.Scaling, pilot.Cautious), point.Budget.Collapses);

    /// <summary>The factor by which the errors of κ and j″ are too large for a verdict.</summary>
    public static double Vagueness(Coefficients hydro) => hydro.WithUsableCurvature().ChiVarianceDoubt / VarianceDoubt;

    public Round Plan(History history, Lazy<SamplingState> review)
    {
        PilotDecision decision = history.PilotDecision ?? LookAhead();
        double density = job.Length is { } length ? point.Ring(length).Density : point.Model.Density;
        var coefficients = new CoefficientPlanner(point, pilot, density);
        if (decision.Sampling is null)
            return coefficients.Next(history, budget.RoughCoefficients, _ => 0, decision);

        SamplingSizes ahead = sizer.Choose();
        double seconds = decision.Diffusivity is null ? CoefficientSeconds(ahead) : budget.RoughCoefficients;
        double mixing = point.Model.Parts.ChangesLanes && !job.Grows ? LaneMixingPlanner.Share * seconds : 0;
        bool sampled = history.Find(SeriesNames.Sampling) is not null;
        double Shortfall(HydroFindings found) => decision.Diffusivity is not null ? 0
            : sampled && job.Origins is null && review.Value.WantsCoefficients ? double.PositiveInfinity
            : Roughness(found);
        if (coefficients.Next(history, seconds - mixing, Shortfall, decision) is { Stages.Count: > 0 } round)
        {
            double sampling =
                sizer.Cost(ahead, ahead.Realisations) - (history.Find(SeriesNames.Sampling)?.Seconds ?? -mixing);
            double later = round.SecondsAhead + Math.Max(sampling, 0);
            return round with { Then = round.Then ?? Phase.Relaxation, SecondsAhead = later };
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

    private static double Roughness(HydroFindings found) => found switch
    {
        { KeepsTraits: true } or { RingsWithPhases: >= RingsBeforeGivingUp } => 0,
        { Objections.Count: > 0 } => double.PositiveInfinity,
        _ when Obstacles.HasNoOrdinaryCurvature(found.Coefficients) => 0,
        { KappaConverges: false } => double.PositiveInfinity,
        _ => Vagueness(found.Coefficients),
    };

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
