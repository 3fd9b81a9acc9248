using Nasch.Models;
using Nasch.Randomness;

namespace Nasch.Studies;

/// <summary>The stationary coefficients of one model: a pilot, then the runs that it plans.</summary>
internal sealed class HydroStudy(Job job, Model model) : IPointStudy
{
    private const int ShortRun = 5000;

    private readonly StreamKey key = StreamKey.Of(job.Seed, model.StreamName);
    private readonly Budget budget = new(job);
    private CoefficientRuns? runs;

    /// <summary>Why there are no coefficients to measure but the flow, if that is so.</summary>
    public string? Obstacle { get; } = Obstacles.Evident(model, job.Length);

    public double ExpectedSeconds =>
        FlowAlone?.ExpectedSeconds ?? budget.Pilot + (runs?.Stage.Seconds ?? budget.Coefficients);

    public string? Sizes =>
        runs is null
            ? null
            : Words.Of(
                $"L = {runs.Plan.Length}, "
                    + $"{runs.Plan.Realisations} realisations at each of {runs.Densities.Count} densities"
            );

    /// <summary>The coefficients so far, or null if no unit of theirs has finished.</summary>
    public HydroFindings? Findings(double density, int? studyLength) =>
        runs is { Stage.Finished.Count: > 0 }
            ? CoefficientAnalysis.Analyse(runs, density, studyLength ?? runs.Plan.Length)
            : null;

    private FlowStudy? FlowAlone =>
        Obstacle is null
            ? null
            : field ??= new FlowStudy(
                job with
                {
                    Length = Math.Min(job.Length ?? ShortRun, 100_000),
                    Relax = 4 * ShortRun,
                    Steps = ShortRun,
                    Realisations = 2,
                    SuppliedStart = null,
                },
                model);

    public IEnumerable<Stage> Stages() => Stages(_ => (budget.Coefficients, model.Density));

    /// <summary>
    /// The stages, with a caller's choice of the work to spend and the density, once the pilot is known.
    /// </summary>
    public IEnumerable<Stage> Stages(Func<PilotFindings, (double Seconds, double Density)> choose)
    {
        if (FlowAlone is not null)
        {
            yield return FlowAlone.Stages().Single();
            yield break;
        }

        var pilot = new Pilot(job, model, key);
        yield return pilot.Stage;

        PilotFindings found = pilot.Findings();
        (double seconds, double density) = choose(found);
        runs = new CoefficientRuns(
            HydroPlanner.Plan(job, model with { Density = density }, found, seconds),
            model,
            job.Kernel,
            key);
        yield return runs.Stage;
    }

    public PointResult Conclude() => Conclude(model.Density, job.Length);

    /// <summary>The result at the density of a study's ring, with T_relax for that ring.</summary>
    public PointResult Conclude(double density, int? studyLength)
    {
        HydroFindings? found = Findings(density, studyLength);
        return new PointResult(model)
        {
            Hydro = found?.Coefficients ?? FlowAlone?.Conclude().Hydro ?? new Coefficients(),
            Exact = CoefficientAnalysis.Exact(model, density, studyLength ?? runs?.Plan.Length ?? ShortRun),
            HydroPlan = runs?.Plan,
            Doubts = found?.Doubts ?? [],
            Warnings = Obstacle is null
                ? [.. found?.Doubts ?? [], .. found?.Warnings ?? []]
                : [$"{Obstacle} Only the flow was measured."],
        };
    }
}
