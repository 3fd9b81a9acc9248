using Nasch.Jobs;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Runs.Format1;

/// <summary>Chooses the sizes of the runs for the coefficients, from the pilot and a budget.</summary>
internal static class HydroPlanner
{
    private const double RelaxationShare = 0.2;
    private const int FewestCarsOrHoles = 40,
        ShortestExactRing = 3000;

    /// <summary>The plan does not depend on the number of realisations asked for, so a run can be extended.</summary>
    public static CoefficientSizes Plan(Job job, Model model, PilotFindings pilot, double seconds)
    {
        // In a KPZ study the length, the relaxation and the realisations given are those of the collapses.
        bool own = job.Study == StudyKind.Hydro,
            exact = model.HasExactState;
        int realisations = new Budget(seconds / new Budget(1).Coefficients).Realisations;
        int chains = realisations * CoefficientRuns.Legs;
        Scaling scaling = pilot.Cautious;

        int length = (own ? job.Length : null) ?? job.HydroLength ?? AffordableLength();
        var ring = new Ring(model, job.Kernel, length);
        double stepsInBudget = seconds / realisations / ring.StepSeconds;

        // Where E is near zero T_relax has no bound. The analysis allows for a relaxation that was cut short.
        long relax = exact
            ? 0
            : (own ? job.Relax : null)
                ?? RoundNumbers.Up(
                    Math.Min(2 * scaling.TimeToSpread(length), stepsInBudget / 2 / CoefficientRuns.Legs),
                    JobRules.MaxSteps);
        double left = Math.Max(stepsInBudget - ((double)relax * CoefficientRuns.Legs), stepsInBudget / 2);
        long steps = job.Steps ?? RoundNumbers.Up(left / CoefficientRuns.TotalShare, JobRules.MaxSteps);

        // Noise falls as 1 / (h² √work) and the bias rises as h^6. The step errs on the fine side: noise is
        // measured, and bias can only be judged.
        double step = job.DensityStep
            ?? pilot.DensityStep * Math.Min(Math.Pow(seconds / new Budget(1).Coefficients, -1.0 / 16), 1.15);
        int room = (Math.Min(ring.CarsPerLane, length - ring.CarsPerLane) - 1) / CoefficientRuns.Reach;
        int carStep = Math.Min(Math.Max((int)Math.Round(step * length), 1), Math.Max(room, 0));
        return new(length, ring.CarsPerLane, carStep, (own ? job.Realisations : null) ?? realisations, relax, steps);

        int AffordableLength()
        {
            double shortest = Math.Max(
                FewestCarsOrHoles / Math.Min(model.Density, 1 - model.Density),
                exact ? ShortestExactRing : 0);
            return RoundNumbers.Choose(RoundNumbers.Lengths, Math.Max(1e6, 2 * shortest), candidate =>
                candidate < 1.5 * shortest
                || chains * 2 * scaling.TimeToSpread(candidate) * new Ring(model, job.Kernel, candidate).StepSeconds
                    <= RelaxationShare * seconds);
        }
    }
}
