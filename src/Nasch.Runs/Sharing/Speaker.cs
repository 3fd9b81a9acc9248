using System.IO.Hashing;
using System.Text;
using Nasch.Runs.Folders;

namespace Nasch.Runs.Sharing;

/// <summary>
/// Picks the one rank of a launch that prints a folder's results. A rank cannot tell whether the others share its
/// folder or have their own, so rank 0 claims a folder as it arrives, and any other only when it has finished there.
/// A claim is an empty file that only one process can create, which needs no locks.
/// </summary>
internal static class Speaker
{
    public static void Arrive(RunFolder folder, Shard shard)
    {
        if (shard.Index == 0)
            Claim(folder, shard, hasNews: true);
    }

    /// <summary>Whether this process is to print. A rank that left the last work to others has no news.</summary>
    public static bool Claim(RunFolder folder, Shard shard, bool hasNews)
    {
        if (!shard.IsRank)
            return true;
        ulong launch = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(shard.Launch ?? ""));
        string claim = Path.Combine(folder.Locks, Words.Of($"launch-{launch:x16}"));
        string ClaimOf(int rank) => Words.Of($"{claim}.rank{rank}");
        if (File.Exists(ClaimOf(shard.Index)))
            return true;

        if (shard.Index > 0)
        {
            // Later launches find the work done, and would otherwise be answered by whichever rank starts first.
            string shared = Path.Combine(folder.Locks, Words.Of($"shared-by-{shard.Count}"));
            if (File.Exists(ClaimOf(0)))
                TryCreate(shared);
            if (!hasNews || File.Exists(shared))
                return false;
        }

        return TryCreate(claim) && TryCreate(ClaimOf(shard.Index));
    }

    private static bool TryCreate(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite).Dispose();
            return true;
        }
        catch (IOException) when (File.Exists(path))
        {
            return false;
        }
    }
}
