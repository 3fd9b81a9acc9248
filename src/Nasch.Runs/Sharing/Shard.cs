using System.Globalization;
using Nasch.Engine;

namespace Nasch.Runs.Sharing;

/// <summary>One of several equal shares of every stage, counted from 0.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MaxCount = 100_000;

    public static Shard Whole => new(0, 1);

    /// <summary>Ranks start together, so they see the whole run through, whoever of them turns out to exist.</summary>
    public bool IsRank { get; init; }

    /// <summary>What the ranks of one launch have in common, and those of another lack if the launcher tells.</summary>
    public string? Launch { get; init; }

    /// <summary>The ranks after the first show no progress. <see cref="Speaker"/> says who prints results.</summary>
    public bool IsQuiet => IsRank && Index > 0;

    public static Shard Parse(string text) => text.Split('/') is [var first, var second]
        && Number(first) is { } index && Number(second) is { } count && index < count && count <= MaxCount
            ? new(index, count)
            : throw new BadInputException(
                $"--shard must be I/N, with I from 0 to N - 1 and N at most {MaxCount}, not '{text}'.");

    /// <summary>Units are dealt round the shards, one point after another.</summary>
    public static int OwnerOf(WorkItem item, int count) =>
        (int)((((long)item.Point * item.Stage.Units) + item.Index) % count);

    public override string ToString() => Words.Of($"{Index}/{Count}");

    private static int? Number(string text) =>
        int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;
}
