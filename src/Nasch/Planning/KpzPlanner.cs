using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>Plans the rounds of the main job that follow its pilot: the coefficients, and then the collapses.</summary>
internal sealed class KpzPlanner(Subject subject, PilotFindings pilot)
{
    // Where the user sets the amount of sampling, the coefficients get at least this share of it.
    private const double LeastCoefficientShare = 0.15;

    private readonly Job job = subject.Job;
    private readonly Budget budget = subject.Budget;
    private readonly SamplingSizer sizer = new(subject, pilot);

    public Round Plan(History history)
    {
        Outlook outlook = history.Outlook ?? LookAhead();
        if (outlook.Sampling is null)
        {
            return new(new CoefficientPlanner(subject, budget.RoughCoefficients)
                .Missing(history, pilot, subject.Model.Density, outlook));
        }

        SamplingSizes sizes = sizer.Filled(outlook.Sampling);
        Ring ring = subject.Ring(sizes.Length);
        double seconds = outlook.Diffusivity is null ? CoefficientSeconds(sizes) : budget.RoughCoefficients;
        double mixing = subject.Model.Lanes == 2 && !job.Grows ? LaneMixingPlanner.Share * seconds : 0;
        Series? sampled = history.Find(SeriesNames.Sampling);
        if (new CoefficientPlanner(subject, seconds - mixing).Missing(history, pilot, ring.Density, outlook)
            is [_, ..] coefficients)
        {
            double ahead = sampled is null
                ? mixing + sizer.Cost(sizes, sizes.Realisations)
                : Sampling(history, sizes, new Coefficients()).Sum(stage => stage.Seconds);
            return new(coefficients, Phase.Relaxation, ahead);
        }

        HydroFindings found =
            CoefficientAnalysis.Analyse(history.Find(SeriesNames.Coefficients)!, ring.Density, ring.Length);
        Coefficients hydro = found.Coefficients with { Diffusivity = outlook.Diffusivity };
        if (sampled is null && (found.Objections.Count > 0 || Obstacles.NoScales(hydro) is not null))
            return Round.End;
        Stage[] early = sampled is null && mixing > 0 ? [LaneMixingPlanner.Plan(subject, hydro.Scaling, mixing)] : [];
        return new([.. early, .. Sampling(history, sizes, hydro)]);
    }

    private IReadOnlyList<Stage> Sampling(History history, SamplingSizes sizes, Coefficients hydro) =>
        new SamplingPlanner(subject, sizer).Missing(history, sizes, hydro);

    private Outlook LookAhead()
    {
        if (Obstacles.ToCollapses(subject, pilot) is { } obstacle)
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
        double sampling = sizer.Cost(sizes, budget.Realisations);
        return job.Origins is null
            ? budget.Coefficients
            : Math.Max(
                Math.Clamp(sampling, budget.RoughCoefficients, budget.Coefficients), LeastCoefficientShare * sampling);
    }
}
