using Nasch.Runs.Output;
using Nasch.Studies;

namespace Nasch.Runs.Sharing;

/// <summary>
/// The processes at work in a folder. Each holds a lock named for its shard as long as it lives, and another on each
/// share whose units it is running. Locks only save repeated work: no result depends on them.
/// </summary>
internal static class Crew
{
    private const string ProcessSuffix = ".process";

    // Enough to outwait a look by nasch status.
    private const int Tries = 10;

    /// <summary>Stores the job and takes a place, unless another process is on the same work.</summary>
    public static FileLock Join(RunFolder folder, Job job, Shard shard)
    {
        using FileLock entry = folder.Enter();
        bool alone = true;
        foreach ((Shard other, string path) in Places(folder))
        {
            // Each shard that is running was checked against the rest when it joined, so one speaks for all.
            if (!FileLock.IsHeld(path))
            {
                File.Delete(path);
                continue;
            }

            alone = false;
            if (other.Count != shard.Count)
                throw Busy(folder, other);
            break;
        }

        FileLock place = FileLock.Take(PathOf(folder, shard, ProcessSuffix), Tries) ?? throw Busy(folder, shard);
        try
        {
            folder.Store(job, othersAreRunning: !alone);
            if (alone)
                RemoveLeftovers(folder);
            return place;
        }
        catch
        {
            place.Dispose();
            throw;
        }
    }

    public static IReadOnlyList<Shard> Running(RunFolder folder) =>
        [.. Places(folder).Where(place => FileLock.IsHeld(place.Path)).Select(place => place.Shard).OrderBy(Index)];

    public static bool IsRunning(RunFolder folder, Shard shard) =>
        FileLock.IsHeld(PathOf(folder, shard, ProcessSuffix));

    /// <summary>The right to run a share's units, or null while another process has it.</summary>
    public static FileLock? TakeShare(RunFolder folder, Shard share) => FileLock.Take(PathOf(folder, share, ".share"));

    private static int Index(Shard shard) => shard.Index;

    private static void RemoveLeftovers(RunFolder folder)
    {
        // nasch merge may be writing, though no worker is.
        using FileLock? results = FileLock.Take(ResultFiles.LockPath(folder));
        if (results is null)
            return;

        // Not in other subfolders, where a user may keep other runs.
        AtomicFile.RemoveLeftovers(folder.Path, SearchOption.TopDirectoryOnly);
        foreach (string own in (string[])[folder.Checkpoints, folder.Curves, folder.Timings])
            AtomicFile.RemoveLeftovers(own, SearchOption.AllDirectories);
    }

    private static IEnumerable<(Shard Shard, string Path)> Places(RunFolder folder) =>
        from path in Disk.Files(folder.Locks, $"*-of-*{ProcessSuffix}")
        let name = Path.GetFileNameWithoutExtension(path)
        where char.IsAsciiDigit(name[0])
        select (Shard.Parse(name.Replace("-of-", "/", StringComparison.Ordinal)), path);

    private static string PathOf(RunFolder folder, Shard shard, string suffix) =>
        Path.Combine(folder.Locks, Words.Of($"{shard.Index}-of-{shard.Count}{suffix}"));

    private static BadInputException Busy(RunFolder folder, Shard other) => new(
        $"Another process is running {(other.Count == 1 ? "the job" : $"shard {other}")} in "
        + $"{Shell.Quote(folder.Path)}. Wait for it or stop it; 'nasch status' shows how far it is.");
}
