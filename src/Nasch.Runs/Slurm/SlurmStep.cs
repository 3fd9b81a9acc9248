using Nasch.Engine;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Planning.Open;
using Nasch.Plans;
using Nasch.Runs.Folders;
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

    /// <summary>
    /// The steps that a run still needs, in order. The tasks of a step see through every round up to its phase,
    /// however many there turn out to be, so the last array finishes the run.
    /// </summary>
    public static IReadOnlyList<SlurmStep> Missing(StoredRun run, SlurmSettings settings)
    {
        List<SlurmStep> steps = [];
        Phase? earliest = run.Open.Min(unit => (Phase?)unit.Stage.Phase);
        foreach (Phase phase in Enum.GetValues<Phase>().Where(phase => phase >= earliest))
        {
            WorkItem[] open = [.. run.Open.Where(unit => unit.Stage.Phase == phase)];
            long now = open.DistinctBy(unit => unit.Point).Sum(unit => unit.Stage.Units);
            long later = run.Study.Histories.Sum(history => UnitsLater(run.Job, history, phase));
            int shards = (int)Math.Min(settings.Tasks, (now + later + settings.Cores - 1) / settings.Cores);
            IEnumerable<int> tasks =
                later > 0 ? Enumerable.Range(0, shards) : open.Select(unit => Shard.OwnerOf(unit, shards));
            if (shards > 0)
                steps.Add(new(phase, shards, [.. tasks.Distinct().Order()]));
        }

        return [.. steps, new(null, 1, [])];
    }

    /// <summary>The units of a phase that follow a point's open stage: as planned, or else as expected.</summary>
    private static long UnitsLater(Job job, History history, Phase phase)
    {
        if (history.Open is not { } open)
            return 0;
        long planned = history.Stages.Skip(open.Number + 1)
            .Where(stage => stage.Plan.Phase == phase).Sum(stage => stage.Plan.Units);
        bool expected = history.Rounds[^1].Then <= phase && open.Plan.Phase != phase;
        return planned > 0 || !expected ? planned : UnitsExpected(job, phase);
    }

    /// <summary>
    /// The units that a point is likely to have in a stage not yet planned. A wrong guess costs only parallel speed:
    /// the tasks of any step run whatever is open before it.
    /// </summary>
    private static int UnitsExpected(Job job, Phase phase)
    {
        int automatic = Budget.RealisationsAt(job.EffortPerPoint), asked = job.Realisations ?? automatic;
        return (job.Study, phase) switch
        {
            (StudyKind.Road, Plans.Phase.Sampling) =>
                job.Realisations ?? RoadPlanner.RealisationsAt(
                    job.EffortPerPoint, RoadPlanner.RoadOf(new(job, job.Models[0]))),
            (StudyKind.Hydro, Plans.Phase.Coefficients) => asked,
            (StudyKind.Hydro, _) => 0,
            (StudyKind.Kpz or StudyKind.Modes, Plans.Phase.Coefficients) => automatic,
            (StudyKind.Kpz, Plans.Phase.Relaxation) when !job.Grows => job.Models.Max(
                model => model.Parts.ChangesLanes ? automatic : new JobPoint(job, model).RelaxesFully ? 1 : 0),
            (_, Plans.Phase.Sampling) => asked,
            _ => 0,
        };
    }
}
