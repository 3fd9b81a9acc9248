using System.Diagnostics;
using Nasch.Engine;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Folders;

namespace Nasch.Runs.Sharing;

/// <summary>Runs units on threads, and saves them as they go, when they finish and when told to stop.</summary>
/// <param name="run">Where they are saved.</param>
/// <param name="options">Threads, and the interval between saves.</param>
/// <param name="watcher">Told of each finished unit, and of damage.</param>
internal sealed class SavingWorkers(StoredRun run, WorkOptions options, IWorkWatcher watcher)
{
    public const double DefaultIntervalSeconds = 60;

    // By default, a unit whose state is slow to write is saved less often.
    private const double DefaultWorkPerSave = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly List<WorkItem> unsaved = [];
    private double nextBatchAt;
    private volatile bool hasWorked;

    private double Now => clock.Elapsed.TotalSeconds;

    private double Interval => options.CheckpointSeconds ?? DefaultIntervalSeconds;

    /// <summary>A stop waits for one slice of work, so that repeating a command always comes to an end.</summary>
    public bool ShouldStop(CancellationToken stop) => stop.IsCancellationRequested && hasWorked;

    /// <summary>Returns when all the units are finished or a stop is due, with everything on disk.</summary>
    public void Run(IReadOnlyList<WorkItem> units, WorkMeter meter, CancellationToken stop)
    {
        try
        {
            Workers.ForEach(units, options.Threads, (unit, failed) => Run(unit, meter, stop, failed), default);
        }
        finally
        {
            lock (gate)
                SaveBatch();
        }
    }

    private void Run(WorkItem planned, WorkMeter meter, CancellationToken stop, CancellationToken failed)
    {
        if (ShouldStop(stop))
            return;
        Unit unit = run.Started.Resume(planned, watcher.Damaged);
        double saveAt = Now + Interval;
        bool stopping = false;
        while (!stopping)
        {
            meter.RunSlice(unit);
            hasWorked = true;
            if (unit.IsDone)
                break;
            stopping = stop.IsCancellationRequested || failed.IsCancellationRequested;
            if (stopping || Now >= saveAt)
                saveAt = Save(planned, unit);
            SaveBatchIfDue();
        }

        watcher.Worked(unit);
        if (!unit.IsDone)
            return;
        planned.Finish(unit.Sums);
        lock (gate)
            unsaved.Add(planned);
        SaveBatchIfDue();
    }

    /// <summary>Returns the time of the next save.</summary>
    private double Save(WorkItem planned, Unit unit)
    {
        double began = Now;
        run.Started.Save(planned, unit);
        return Now + (options.CheckpointSeconds ?? Math.Max(Interval, DefaultWorkPerSave * (Now - began)));
    }

    private void SaveBatchIfDue()
    {
        lock (gate)
        {
            if (Now >= nextBatchAt)
                SaveBatch();
        }
    }

    private void SaveBatch()
    {
        if (unsaved.Count == 0)
            return;
        run.Finished.Add(unsaved);
        unsaved.ForEach(unit => run.Started.Forget(UnitId.Of(unit)));
        unsaved.Clear();

        // Often at first, so that status is fresh, and then more rarely, so that a week leaves few files.
        nextBatchAt = Now + Math.Min(Math.Max(1, Now / 20), Interval);
    }
}
