using System.Text.Json.Nodes;
using Nasch.Plans;
using Nasch.Runs.Files;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Studies;

namespace Nasch.Runs.Folders;

/// <summary>The results of a run as far as it has come. They never take the place of fuller ones.</summary>
internal sealed class ResultFiles : IDisposable
{
    private readonly StoredRun run;
    private readonly FileLock writing;
    private Conclusion? conclusion;

    public ResultFiles(StoredRun run)
    {
        this.run = run;
        run.Folder.Enter().Dispose();
        writing = FileLock.Wait(Path.Combine(run.Folder.Locks, "results"));
    }

    public IReadOnlyList<PointResult> Points => Current.Points;

    /// <summary>The sentence that marks partial results, or null if they are complete.</summary>
    public string? Notice => Current.Notice;

    /// <summary>Where they are written.</summary>
    public string Folder => Current.Folder;

    // Taken once the lock is held, so that it is no older than that of the last writer.
    private Conclusion Current => conclusion ??= Conclude();

    /// <summary>Whether the job asks for less than the folder's results hold, so that its own go beside them.</summary>
    public static bool GoAside(StoredRun run)
    {
        int recorded = run.Folder.UnitsInResults();
        if (recorded > 0)
        {
            return run.Stages.Sum(stage => stage.Plan.Units) < recorded
                && (run.IsComplete || AsksForFewerRealisations(run));
        }

        // A run.json that was lost has no count, so the results are taken to hold all of the stored job.
        return File.Exists(Path.Combine(run.Folder.Path, StoredSummary.Name)) && AsksForFewerRealisations(run);
    }

    /// <summary>
    /// Records the run's job, unless its results go aside: job.toml stays the job behind the folder's own. Call it
    /// inside <see cref="RunFolder.Enter"/>.
    /// </summary>
    public static void StoreJob(StoredRun run, bool othersAreRunning)
    {
        if ((GoAside(run) ? run.Folder.StoredJob() : run.Job) is { } job)
            run.Folder.Store(job, othersAreRunning);
    }

    public static string FolderOf(StoredRun run) => GoAside(run)
        ? Path.Combine(run.Folder.Path, Words.Of($"realisations-{(object?)run.Study.Job.Realisations ?? "auto"}"))
        : run.Folder.Path;

    public JsonObject SummaryJson()
    {
        JsonObject summary = Summary.Of(Points);
        if (Notice is not null)
            summary.Insert(1, "partial", true);
        return summary;
    }

    /// <summary>
    /// Writes all but the report, and returns whether the results differ from those that were there. summary.json
    /// comes last, so whoever waits for it finds the rest of the data.
    /// </summary>
    public bool WriteData()
    {
        // First, so that no file is ever fuller than run.json says.
        if (Folder == run.Folder.Path)
            run.Folder.RecordResults(Current.Units);
        else
            JobFile.Store(Folder, run.Study.Job);
        CurveFiles.Write(Path.Combine(Folder, RunFolder.CurvesName), Points);
        Hdf5Results.Write(Path.Combine(Folder, RunFolder.Hdf5Name), run.Study, Points, partial: Notice is not null);
        return StoredSummary.Write(Folder, Summary.Text(SummaryJson()));
    }

    /// <summary>
    /// Without locks, another process may have written fuller results just before these went over them. If so, this
    /// takes in its work and returns true, and the caller writes again.
    /// </summary>
    public bool CatchUp()
    {
        if (Notice is null)
            return false;
        int recorded = run.Folder.UnitsInResults();
        run.Refresh();
        if (!run.IsComplete && (recorded <= Current.Units || run.UnitsFinished < recorded))
            return false;
        conclusion = null;
        return true;
    }

    public void Dispose() => writing.Dispose();

    private static bool AsksForFewerRealisations(StoredRun run) => run.Folder.StoredJob() switch
    {
        null => false,
        { Realisations: { } stored } => run.Job.Realisations < stored,
        _ => run.Study.LeavesRealisationsOut,
    };

    private Conclusion Conclude()
    {
        // Read before the checkpoints, which others may be adding to. A run.json that was lost has no count.
        int recorded = run.Folder.UnitsInResults();
        bool uncounted = recorded == 0 && StoredSummary.Read(run.Folder.Path) is { IsPartial: false };
        run.Refresh();
        if (!run.IsComplete && (run.UnitsFinished < recorded || uncounted))
        {
            throw new BadInputException(
                $"The results in {Shell.Quote(run.Folder.Path)} come from more work than its checkpoints now hold, "
                + "so they stay as they are. Run the job again to repeat what was lost.");
        }

        Phase? earliest = run.Open.Min(unit => (Phase?)unit.Stage.Phase);
        string? notice = earliest is not { } phase ? null : Words.Of(
            $"These results are partial: the run has not finished its {Words.Name(phase)} stage.");
        return new(run.Study.Conclude(), run.UnitsFinished, notice, FolderOf(run));
    }

    private sealed record Conclusion(IReadOnlyList<PointResult> Points, int Units, string? Notice, string Folder);
}
