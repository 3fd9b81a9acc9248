using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>The main job for one model: pilot, coefficients, relaxation, sampling, verdict.</summary>
internal sealed class KpzStudy(Job job, Model model) : IPointStudy
{
    private const double LaneMixingShare = 0.2;

    private readonly StreamKey key = StreamKey.Of(job.Seed, model.StreamName);
    private readonly Budget budget = new(job);
    private readonly HydroStudy hydro = new(job, model);
    private string? obstacle;
    private SamplingPlan? plan;
    private double? samplingSeconds,
        diffusivity;
    private double laneMixingSeconds;
    private ICollapseRuns? runs;
    private LaneMixing? laneMixing;

    public double ExpectedSeconds =>
        hydro.ExpectedSeconds
        + (Obstacle is not null ? 0 : laneMixingSeconds + (samplingSeconds ?? budget.Relaxation + budget.Sampling));

    public string? Sizes =>
        plan is null
            ? null
            : Words.Of(
                $"L = {plan.Length}, times {string.Join(", ", plan.Times)}, "
                    + $"{plan.Realisations} realisations of {plan.Origins} "
            ) + (job.Grows ? "starts" : Words.Of($"origins {plan.Tau} steps apart"));

    public SamplingPlan? SamplingPlan => plan;

    public string? Caution { get; private set; }

    private string? Obstacle => hydro.Obstacle ?? obstacle;

    private double Density => plan is null ? model.Density : new Ring(model, job.Kernel, plan.Length).Density;

    public IEnumerable<Stage> Stages()
    {
        foreach (Stage stage in hydro.Stages(PlanFrom))
            yield return stage;
        if (plan is null || hydro.Findings(Density, plan.Length) is not { } found)
            yield break;

        Coefficients coefficients = found.Coefficients with { Diffusivity = diffusivity };
        obstacle = diffusivity is null ? Obstacles.NoScales(coefficients) : null;
        if (obstacle is not null || found.Doubts.Count > 0)
            yield break;

        runs = job.Grows
            ? new GrowthRuns(job, model, plan, coefficients, key)
            : new SamplingRuns(job, model, plan, coefficients.Scaling, key);
        samplingSeconds = runs.Sampling.Seconds + (runs.Relaxation?.Seconds ?? 0);
        laneMixing = laneMixingSeconds > 0 ? new LaneMixing(job, model, coefficients, laneMixingSeconds, key) : null;
        foreach (Stage stage in new[] { laneMixing?.Stage, runs.Relaxation, runs.Sampling }.OfType<Stage>())
            yield return stage;
    }

    public PointResult Conclude()
    {
        PointResult result = hydro.Conclude(Density, plan?.Length ?? job.Length) with
        {
            LazyPicture = new(DrawPicture),
        };
        if (result.Doubts is { Count: > 0 } doubts)
        {
            return result with
            {
                Verdict = Verdict.Inconclusive,
                Reasons =
                [
                    "The runs did not reach one homogeneous stationary state, which the KPZ laws assume, "
                        + "so no collapse was measured.",
                    .. doubts,
                ],
                Warnings = [.. result.Warnings.Except(doubts)],
            };
        }

        if (obstacle is not null && plan is not null && Obstacles.IsTooVague(result.Hydro))
        {
            return result with
            {
                Verdict = Verdict.Inconclusive,
                Reasons = ["The coefficients are too vague to set the scales, so no collapse was measured.", obstacle],
            };
        }

        if (Obstacle is not null)
        {
            return result with
            {
                Verdict = Verdict.NotApplicable,
                Reasons = ["KPZ scaling cannot be tested here.", Obstacle],
                Warnings = [],
            };
        }

        return runs?.Sampling.Finished is { Count: > 0 } finished
            ? Compare(result, runs, finished)
            : result with
            {
                Verdict = Verdict.Inconclusive,
                Reasons = ["No realisation has finished yet."],
            };
    }

    private PointResult Compare(PointResult result, ICollapseRuns sampled, IReadOnlyList<Sums> finished)
    {
        TimeSamples[] samples =
        [
            .. sampled.Grids.Select(grid => TimeSamples.From(finished, grid, sampled.Ring, sampled.Plan.Origins)),
        ];
        result = Comparison.AddTo(
            result with
            {
                Limit = sampled.Limit,
                SamplingPlan = sampled.Plan with { Realisations = finished.Count },
            },
            samples);
        if (laneMixing is not null)
        {
            LaneResult[] early = [.. laneMixing.Results()];
            IEnumerable<LaneResult> late = sampled
                .Grids.Where(grid => grid.Time > early[^1].Time)
                .Select(grid => LaneMixing.Compare(finished, grid, sampled.Ring, sampled.Plan.Origins, result.Hydro));
            result = result with { Lanes = [.. early, .. late], LanesMeetAt = LaneMixing.MeetingTime(early) };
        }

        int length = sampled.Limit == Limit.Step ? int.MaxValue : sampled.Plan.Length;
        result = result with
        {
            Warnings = [.. result.Warnings, .. SamplingFaults.Warnings(sampled, length, result.Hydro)],
        };
        return Judge.Decide(result, length, finished.Count, SamplingFaults.Doubts(sampled, result.Hydro));
    }

    private (double Seconds, double Density) PlanFrom(PilotFindings pilot)
    {
        diffusivity = job.Grows ? null : pilot.Diffusivity;
        obstacle = Obstacles.FreeFlow(job, model, pilot);
        if (obstacle is not null || pilot.Diffusivity != diffusivity)
        {
            obstacle ??= "The model has no flow, so it has no characteristic to follow from a flat or a step start.";
            return (budget.RoughCoefficients, model.Density);
        }

        var planner = new SamplingPlanner(job, model, pilot);
        plan = planner.Plan();
        samplingSeconds = planner.Seconds(plan, plan.Realisations);
        Caution = job.Start == Start.Step ? null : SamplingFaults.TooLong(plan, plan.Length, pilot.Scaling);

        // Where the user sets the amount of sampling, the coefficients get work to match.
        double given = planner.Seconds(plan, budget.Realisations);
        double seconds =
            diffusivity is not null ? budget.RoughCoefficients
            : job.Origins is null ? budget.Coefficients
            : Math.Max(Math.Clamp(given, budget.RoughCoefficients, budget.Coefficients), 0.15 * given);
        laneMixingSeconds = model.Lanes == 2 && !job.Grows ? LaneMixingShare * seconds : 0;
        return (seconds - laneMixingSeconds, Density);
    }

    private SpaceTime DrawPicture()
    {
        const int Length = 2000,
            Sites = 600,
            Steps = 300,
            Relax = 20_000;
        var ring = new Ring(model, job.Kernel, Length);
        Traffic start = job.Start == Start.Step ? Starts.Megajam(model, Length, Sites / 2) : ring.EquallySpaced();
        IChain chain = Chains.Start(model, job.Kernel, start, key.For(Purpose.Picture));
        chain.Advance(job.Grows ? 0 : Relax);
        return SpaceTime.Record(chain, Sites, Steps);
    }
}
