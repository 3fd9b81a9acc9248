using Nasch.Runs.Checkpoints;
using Nasch.Studies;

namespace Nasch.Runs;

/// <summary>A study, taken as far as the checkpoints in its folder go. Opening one writes nothing.</summary>
internal sealed class StoredRun
{
    public StoredRun(RunFolder folder, StudyRun study)
    {
        Folder = folder;
        Study = study;
        Finished = new FinishedUnits(Path.Combine(folder.Checkpoints, "finished"), study);
        Started = new StartedUnits(Path.Combine(folder.Checkpoints, "started"));
        Open = Finished.Load();
    }

    public RunFolder Folder { get; }

    public StudyRun Study { get; }

    public FinishedUnits Finished { get; }

    public StartedUnits Started { get; }

    /// <summary>The unfinished units that could be started at the last <see cref="Refresh"/>, of any phase.</summary>
    public IReadOnlyList<PlannedUnit> Open { get; private set; }

    public bool IsComplete => Open.Count == 0;

    public int UnitsFinished => Study.Stages.Sum(stages => stages.Sum(stage => stage.Finished.Count));

    /// <summary>The run that a folder holds.</summary>
    public static StoredRun Read(string path)
    {
        (RunFolder folder, Job job) = RunFolder.Open(path);
        return new StoredRun(folder, new StudyRun(job));
    }

    /// <summary>Takes in what this process and others have finished since.</summary>
    public void Refresh() => Open = Finished.Load();
}
