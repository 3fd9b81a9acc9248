using Nasch.Engine;
using Nasch.Plans;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Files;
using Nasch.Runs.Folders;

namespace Nasch.Runs.Sharing;

/// <summary>
/// The work of one process. It runs its own share of whatever is open. When it has none, and needs units of others
/// to get further, it runs those that nobody is running and waits for the rest.
/// </summary>
internal sealed class ShardWork(StoredRun run, WorkOptions options, IWorkWatcher watcher)
{
    private const int ShortestWaitMilliseconds = 20, LongestWaitMilliseconds = 5000;

    private readonly SavingWorkers workers = new(run, options, watcher);
    private readonly Shard shard = options.Shard;
    private readonly HashSet<string> named = [];

    /// <summary>False if it stopped early. Either way the run is fresh, and all that was done is on disk.</summary>
    public bool Run(CancellationToken stop)
    {
        int wait = ShortestWaitMilliseconds;
        for (Refresh(); Wanted() is { Count: > 0 } wanted; Refresh())
        {
            if (workers.ShouldStop(stop))
                return false;
            if (TryRun(wanted, stop))
                wait = ShortestWaitMilliseconds;
            else if (shard.IsQuiet && wanted.TrueForAll(IsInLastStage) && !wanted.Exists(IsOwn))
                return true;
            else if (stop.WaitHandle.WaitOne(wait = Math.Min(wait + (wait / 8), LongestWaitMilliseconds)))
                return false;
        }

        return true;
    }

    private void Refresh()
    {
        run.Refresh();
        foreach (string path in run.Damaged.Where(named.Add))
            watcher.Damaged(path);
        run.Finished.Mend();
    }

    private List<WorkItem> Wanted()
    {
        List<WorkItem> open = [.. run.Open.Where(unit => options.Until is not { } last || unit.Stage.Phase <= last)];
        List<WorkItem> wanted = open.FindAll(unit => IsOwn(unit) || shard.IsRank || !IsInLastStage(unit));
        Phase? earliest = wanted.Min(unit => (Phase?)unit.Stage.Phase);
        return wanted.FindAll(unit => unit.Stage.Phase == earliest);
    }

    private bool IsOwn(WorkItem unit) => Owner(unit) == shard.Index;

    private int Owner(WorkItem unit) => Shard.OwnerOf(unit, shard.Count);

    /// <summary>Whether no stage that this process is to work on can follow the unit's.</summary>
    private bool IsInLastStage(WorkItem unit) => unit.Work.Then is not { } next || next > options.Until;

    /// <summary>False if other processes are running all the units.</summary>
    private bool TryRun(List<WorkItem> wanted, CancellationToken stop)
    {
        Dictionary<int, FileLock> shares = [];
        try
        {
            TakeShares(wanted, shares);
            if (shares.Count == 0)
                return false;

            // Whoever held these shares last may have finished some since the last look.
            Refresh();
            List<WorkItem> units = Wanted().FindAll(unit => shares.ContainsKey(Owner(unit)));
            if (units.Count == 0)
                return true;
            Dictionary<UnitId, double> saved = run.Started.Survey(units, onDamage: _ => { });
            WorkMeter meter = run.Study.Meter(saved.Values.Sum(), shard.Count);
            watcher.Begin(units, meter);
            workers.Run(units, meter, stop);
            return true;
        }
        finally
        {
            foreach (FileLock share in shares.Values)
                share.Dispose();
        }
    }

    /// <summary>Its own share alone if it can, or else enough of the next ones to keep its threads busy.</summary>
    private void TakeShares(List<WorkItem> wanted, Dictionary<int, FileLock> shares)
    {
        int units = 0;
        foreach ((int owner, int count) in wanted.CountBy(Owner)
            .OrderBy(share => (share.Key - shard.Index + shard.Count) % shard.Count))
        {
            if (Crew.TakeShare(run.Folder, new Shard(owner, shard.Count)) is not { } share)
                continue;
            shares[owner] = share;
            units += count;
            if (owner == shard.Index || units >= options.Threads)
                return;
        }
    }
}
