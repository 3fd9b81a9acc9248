using System.Text.Json.Nodes;
using Nasch.Runs.Sharing;
using Nasch.Studies;

namespace Nasch.Runs.Output;

/// <summary>The results of a run as far as it has come, and the sole right to write them into its folder.</summary>
internal sealed class ResultFiles : IDisposable
{
    private readonly StoredRun run;
    private readonly FileLock writing;

    public ResultFiles(StoredRun run)
    {
        this.run = run;
        run.Folder.Enter().Dispose();
        writing = FileLock.Wait(LockPath(run.Folder));
    }

    /// <summary>Taken once the lock is held, so that they are no older than those of the last writer.</summary>
    public IReadOnlyList<PointResult> Points => field ??= Conclude();

    /// <summary>The sentence that marks partial results, or null if they are complete.</summary>
    public string? Notice => run.IsComplete ? null : Words.Of(
        $"These results are partial: the run has not finished its {Words.Name(run.Open.Min(u => u.Phase))} stage.");

    public static string LockPath(RunFolder folder) => Path.Combine(folder.Locks, "results");

    public JsonObject SummaryJson()
    {
        JsonObject summary = Summary.Of(Points);
        if (!run.IsComplete)
            summary.Insert(1, "partial", true);
        return summary;
    }

    /// <summary>Writes all but the report. summary.json comes last, so whoever waits for it finds the rest.</summary>
    public void WriteData()
    {
        RunFolder folder = run.Folder;
        CurveFiles.Write(folder.Curves, Points);
        Hdf5Results.Write(Path.Combine(folder.Path, "results.h5"), run.Study, Points, partial: !run.IsComplete);
        AtomicFile.WriteText(Path.Combine(folder.Path, "summary.json"), Summary.Text(SummaryJson()));
        using FileLock entry = folder.Enter();
        if (RunRecord.Read(folder.RecordPath) is { } record)
            (record with { UnitsInResults = run.UnitsFinished }).Write(folder.RecordPath);
    }

    /// <summary>Has files written into an empty folder, and moves them into the run's once all are whole.</summary>
    public void WriteThrough(Action<string> write)
    {
        string staging = Path.Combine(run.Folder.Checkpoints, "staging");
        Clear();
        try
        {
            write(staging);
            foreach (string file in Disk.Files(staging, "*", SearchOption.AllDirectories))
            {
                string target = Path.Combine(run.Folder.Path, Path.GetRelativePath(staging, file));
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.Move(file, target, overwrite: true);
            }
        }
        finally
        {
            Clear();
        }

        void Clear()
        {
            if (Directory.Exists(staging))
                Directory.Delete(staging, recursive: true);
        }
    }

    public void Dispose() => writing.Dispose();

    private IReadOnlyList<PointResult> Conclude()
    {
        run.Refresh();
        return run.IsComplete || run.UnitsFinished >= (RunRecord.Read(run.Folder.RecordPath)?.UnitsInResults ?? 0)
            ? run.Study.Conclude()
            : throw new BadInputException(
                $"The results in {Shell.Quote(run.Folder.Path)} come from more work than its checkpoints now hold, "
                + "so they stay as they are. Run the job again to repeat what was lost.");
    }
}
