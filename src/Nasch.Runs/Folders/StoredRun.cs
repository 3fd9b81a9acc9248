using System.Diagnostics.CodeAnalysis;
using Nasch.Engine;
using Nasch.Planning;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Format1;
using Nasch.Studies;

namespace Nasch.Runs.Folders;

/// <summary>A study, taken as far as the plans and checkpoints in its folder go. Opening one writes nothing.</summary>
internal sealed class StoredRun
{
    private readonly Shares? shares;
    private PlanFiles plans;

    /// <summary>The shares are those by which any further rounds are planned.</summary>
    public StoredRun(RunFolder folder, Job job, Shares? shares = null)
    {
        (Folder, Job, this.shares) = (folder, job, shares);
        Finished = new FinishedUnits(Path.Combine(folder.Checkpoints, "finished"), Format1Run.Upgraded);
        Started = new StartedUnits(Path.Combine(folder.Checkpoints, "started"));
        Load(mayWrite: false);
    }

    public RunFolder Folder { get; }

    public Job Job { get; }

    public StudyRun Study { get; private set; }

    public FinishedUnits Finished { get; }

    public StartedUnits Started { get; }

    /// <summary>The unfinished units that could be started at the last <see cref="Refresh"/>, of any phase.</summary>
    public IReadOnlyList<WorkItem> Open { get; private set; }

    public bool IsComplete => Open.Count == 0;

    public IEnumerable<StageWork> Stages => Study.Histories.SelectMany(history => history.Stages);

    public int UnitsFinished => Stages.Sum(stage => stage.Finished);

    /// <summary>The damaged plans and sums met so far.</summary>
    public IReadOnlyList<string> Damaged => [.. plans.Damaged, .. Finished.Damaged];

    /// <summary>The run that a folder holds.</summary>
    public static StoredRun Read(string path)
    {
        (RunFolder folder, Job job) = RunFolder.Open(path);
        return new StoredRun(folder, job);
    }

    /// <summary>The run that a job begins, resumes or takes further in a folder. It cannot take one back.</summary>
    public static StoredRun For(Job job, string? path)
    {
        // A job that cannot be planned is refused before it marks a folder.
        if (path is null)
            new StudyRun(job).OpenUnits();
        var folder = RunFolder.Choose(path, job);
        var run = new StoredRun(folder, folder.WithAllPoints(job));
        bool goesFurther =
            folder.StoredJob() is { } stored && stored.Goal with { Realisations = job.Realisations } != job.Goal;
        string? surplus =
            run.Study.Histories.Select(history => Surplus.Of(job, history)).OfType<string>().FirstOrDefault()
            ?? (goesFurther && run.Study.LeavesRealisationsOut ? "more realisations" : null);
        return surplus is null ? run : throw new BadInputException(
            $"--out {Shell.Quote(folder.Path)} holds another run, which has {surplus}. A run can be taken further, "
            + "but not back: ask for as much or more, or name a new or empty folder.");
    }

    /// <summary>From now on each round is stored as it is planned. The job must be in the folder.</summary>
    public void BeginWork() => Load(mayWrite: true);

    /// <summary>Takes in what this process and others have finished since.</summary>
    public void Refresh()
    {
        if (plans.HasUnstoredRounds)
            Load(mayWrite: false);
        else
            Open = Finished.Load(Study);
    }

    [MemberNotNull(nameof(plans), nameof(Study), nameof(Open))]
    private void Load(bool mayWrite)
    {
        plans = new PlanFiles(Folder.Plans, Job.Models, mayWrite);
        IPlanStore store = Folder.Record() is { BeganInFormat: 1 } record
            ? new Format1Run(Job, record.Identity, plans)
            : plans;
        Study = new StudyRun(Job, store, shares);
        Open = Finished.Load(Study);
    }
}
