using Nasch.Runs.Sharing;
using Nasch.Studies;

namespace Nasch.Runs.Slurm;

/// <summary>One job of a chain: an array for a phase, or with no phase, the job that writes the results.</summary>
/// <param name="Phase">The last phase that its tasks work on.</param>
/// <param name="Shards">The shares that the phase is dealt into.</param>
/// <param name="Tasks">The shares that have work left, in rising order.</param>
internal sealed record SlurmStep(Phase? Phase, int Shards, IReadOnlyList<int> Tasks)
{
    public string Name => Phase is { } phase ? Words.Name(phase) : "merge";

    /// <summary>The tasks as sbatch takes them: 0-3,7.</summary>
    public string Array => string.Join(',', Tasks.Index().GroupBy(task => task.Item - task.Index, task => task.Item)
        .Select(run => run.Count() == 1 ? Words.Of($"{run.First()}") : Words.Of($"{run.First()}-{run.Last()}")));

    /// <summary>The steps that a run still needs, in order.</summary>
    public static IReadOnlyList<SlurmStep> Missing(StoredRun run, SlurmSettings settings)
    {
        List<SlurmStep> steps = [];
        Phase? earliest = run.Open.Min(unit => (Phase?)unit.Phase);
        foreach (Phase phase in Enum.GetValues<Phase>().Where(phase => phase >= earliest))
        {
            int planned = run.Study.Stages.Sum(stages =>
                stages.Where(stage => stage.Phase == phase).Sum(stage => stage.Results.Length));
            long later = PointsBefore(run, phase) * UnitsExpected(run.Study.Job, phase);
            int shards = (int)Math.Min(settings.Tasks, (planned + later + settings.Cores - 1) / settings.Cores);
            int[] tasks = later > 0
                ? [.. Enumerable.Range(0, shards)]
                : [.. run.Open.Where(unit => unit.Phase == phase).Select(unit => Shard.OwnerOf(unit.Item, shards))];
            if (tasks.Length > 0)
                steps.Add(new(phase, shards, [.. tasks.Distinct().Order()]));
        }

        return [.. steps, new(null, 1, [])];
    }

    private static long PointsBefore(StoredRun run, Phase phase) =>
        run.Open.Where(unit => unit.Phase < phase).DistinctBy(unit => unit.Id.Point).Count();

    /// <summary>
    /// The units that a point is likely to have in a stage not yet planned. A wrong guess costs only parallel speed:
    /// the tasks of any step run whatever is open before it.
    /// </summary>
    private static int UnitsExpected(Job job, Phase phase)
    {
        int automatic = new Budget(job).Realisations, asked = job.Realisations ?? automatic;
        return (job.Study, phase) switch
        {
            (StudyKind.Hydro, Studies.Phase.Coefficients) => asked,
            (StudyKind.Hydro, _) => 0,
            (StudyKind.Kpz, Studies.Phase.Coefficients) => automatic,
            (StudyKind.Kpz, Studies.Phase.Relaxation) when !job.Grows => job.Models.Max(
                model => model.Lanes == 2 ? automatic : StartStates.AreExact(job, model) ? 0 : 1),
            (_, Studies.Phase.Sampling) => asked,
            _ => 0,
        };
    }
}
