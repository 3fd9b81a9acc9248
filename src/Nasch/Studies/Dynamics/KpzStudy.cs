using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;

namespace Nasch.Studies;

/// <summary>The main job for one model: pilot, coefficients, relaxation, sampling, verdict.</summary>
internal sealed class KpzStudy(Job job, Model model) : IPointStudy
{
    private readonly StreamKey key = StreamKey.Of(job.Seed, model.StreamName);
    private readonly Budget budget = new(job);
    private readonly HydroStudy hydro = new(job, model);
    private string? obstacle;
    private SamplingPlan? plan;
    private SamplingRuns? runs;
    private double? samplingSeconds;

    public double ExpectedSeconds => hydro.ExpectedSeconds
        + (Obstacle is not null ? 0 : samplingSeconds ?? budget.Relaxation + budget.Sampling);

    public string? Sizes => plan is null ? null : Words.Of(
        $"L = {plan.Length}, times {string.Join(", ", plan.Times)}, {plan.Realisations} realisations of {plan.Origins} origins {plan.Tau} steps apart");

    public SamplingPlan? SamplingPlan => plan;

    private string? Obstacle => hydro.Obstacle ?? obstacle;

    private double Density => plan is null ? model.Density : new Ring(model, job.Kernel, plan.Length).Density;

    public IEnumerable<Stage> Stages()
    {
        foreach (Stage stage in hydro.Stages(PlanFrom))
            yield return stage;
        if (plan is null || hydro.Findings(Density, plan.Length) is not { } found)
            yield break;

        obstacle = Obstacles.NoScales(found.Coefficients);
        if (obstacle is not null || found.Doubts.Count > 0)
            yield break;

        runs = new SamplingRuns(job, model, plan, found.Coefficients.Scaling, key);
        samplingSeconds = runs.Sampling.Seconds + (runs.Relaxation?.Seconds ?? 0);
        if (runs.Relaxation is not null)
            yield return runs.Relaxation;
        yield return runs.Sampling;
    }

    public PointResult Conclude()
    {
        PointResult result = hydro.Conclude(Density, plan?.Length ?? job.Length) with { LazyPicture = new(DrawPicture) };
        if (hydro.Findings(Density, plan?.Length)?.Doubts is { Count: > 0 } doubts)
        {
            return result with
            {
                Verdict = Verdict.Inconclusive,
                Reasons = ["The runs did not reach one homogeneous stationary state, which the KPZ laws assume, so no collapse was measured.", .. doubts],
                Warnings = [.. result.Warnings.Except(doubts)],
            };
        }

        if (Obstacle is not null)
        {
            return result with
            {
                Verdict = Verdict.NotApplicable,
                Reasons = ["KPZ scaling cannot be tested here.", Obstacle],
                Warnings = hydro.Obstacle is null ? result.Warnings : [],
            };
        }

        if (runs?.Sampling.Finished is not { Count: > 0 } finished)
            return result with { Verdict = Verdict.Inconclusive, Reasons = ["No realisation has finished yet."] };

        result = Comparison.AddTo(result, [.. runs.Grids.Select(grid => TimeSamples.From(finished, grid, runs.Ring, runs.Plan.Origins))]);
        result = result with
        {
            SamplingPlan = runs.Plan with { Realisations = finished.Count },
            Warnings = [.. result.Warnings, .. SamplingWarnings(runs, result.Hydro)],
        };
        return Judge.Decide(result, runs.Plan.Length, finished.Count, Unrelaxed(runs, result.Hydro));
    }

    private static IEnumerable<string> SamplingWarnings(SamplingRuns runs, Coefficients hydro)
    {
        SamplingPlan plan = runs.Plan;
        int[] tooLong = [.. plan.Times.Where(time => Judge.FewestWidths * hydro.Scaling.Width(time) > plan.Length)];
        if (tooLong.Length > 0)
        {
            yield return Words.Of(
                $"Times too long for the ring, which the verdict leaves out: t = {string.Join(", ", tooLong)}. At the last, S is {hydro.Scaling.Width(tooLong[^1]):F0} cells wide, and the ring should be at least {Judge.FewestWidths} times that, not {plan.Length}.");
        }

        // The two levels together are meant to take twice T_relax; the pilot's E may be off by a little.
        if (runs.Relaxation is not null && plan.Relax < 0.8 * hydro.RelaxationTime.Value)
        {
            yield return Words.Of(
                $"Each level of relaxation took {plan.Relax} steps, less than T_relax = L^(3/2) / E = {hydro.RelaxationTime.Value:G2}. The start may still show in the results.");
        }
    }

    /// <summary>A start forgets only lengths that have had time to spread, and S must lie well within those.</summary>
    private static string[] Unrelaxed(SamplingRuns runs, Coefficients hydro) =>
        runs.Relaxation is not null && runs.Plan.Relax < Math.Min(10.0 * runs.Plan.Times[^1], hydro.RelaxationTime.Value / 2)
            ? ["The road relaxed for less than ten times the longest time, so it was not stationary on the scales measured."]
            : [];

    private (double Seconds, double Density) PlanFrom(PilotFindings pilot)
    {
        obstacle = Obstacles.FreeFlow(model, pilot, job.Times);
        if (obstacle is not null)
            return (budget.RoughCoefficients, model.Density);

        var planner = new SamplingPlanner(job, model, pilot);
        plan = planner.Plan();
        samplingSeconds = planner.Seconds(plan, plan.Realisations);

        // Where the user sets the amount of sampling, the coefficients get work to match.
        double given = planner.Seconds(plan, budget.Realisations);
        double seconds = job.Origins is null
            ? budget.Coefficients
            : Math.Max(Math.Clamp(given, budget.RoughCoefficients, budget.Coefficients), 0.15 * given);
        return (seconds, Density);
    }

    private SpaceTime DrawPicture()
    {
        const int Length = 2000, Sites = 600, Steps = 300, Relax = 20_000;
        var ring = new Ring(model, job.Kernel, Length);
        IChain chain = Chains.Start(model, job.Kernel, ring.EquallySpaced(), key.For(Purpose.Picture));
        chain.Advance(Relax);
        return SpaceTime.Record(chain, Sites, Steps);
    }
}
