using System.IO.Hashing;
using System.Text;
using System.Text.Json.Nodes;
using Nasch.Runs.Files;
using Nasch.Runs.Folders;

namespace Nasch.Commands.Running;

/// <summary>
/// The folder of <c>nasch analyse</c> or <c>nasch compare</c>. Until all is written it is marked with a digest of the
/// results, so that after a full disk the same command can come back to it. A finished one is never written to again.
/// </summary>
internal sealed class ResultFolder
{
    private const string Marker = "command.txt";

    private readonly bool isMarked;

    /// <param name="path">The folder, if one was given. Otherwise the next free one will do on any attempt.</param>
    /// <param name="stem">The first name to try.</param>
    /// <param name="summary">The results.</param>
    public ResultFolder(string? path, string stem, JsonObject summary)
    {
        UInt128 digest = XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(summary.ToJsonString()));
        isMarked = path is not null;
        Path = ClaimedFolder.Claim(
            path, stem, isMarked ? $"unfinished results of {stem}, with the digest {digest:x32}" : null);
    }

    public string Path { get; }

    /// <summary>Refuses a folder that no results could claim, before the work on them begins.</summary>
    public static void Check(string? path)
    {
        if (path is not null && !File.Exists(System.IO.Path.Combine(path, Marker)))
            new ClaimedFolder(null, _ => null).Require(path);
    }

    public void Finish()
    {
        if (isMarked)
            Disk.Discard(System.IO.Path.Combine(Path, Marker));
    }
}
