using Nasch.Plans;
using Nasch.Runs.Sharing;

namespace Nasch.Commands.Running;

/// <summary>How and where to run a job. None of it changes the results.</summary>
internal sealed record RunOptions(string? Folder, int Threads, bool Json, TextWriter Output, TextWriter Error)
{
    public TimeSpan? WallTime { get; init; }

    public double? CheckpointSeconds { get; init; }

    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>The last phase to work on. With one, no results are written.</summary>
    public Phase? Until { get; init; }

    /// <summary>False to write the data alone.</summary>
    public bool Draws { get; init; } = true;

    public bool DryRun { get; init; }

    /// <summary>A flag that was given and means nothing to a run that saves nothing.</summary>
    public string? FlagThatNeedsFolder => WallTime is not null ? "--wall-time"
        : CheckpointSeconds is not null ? "--checkpoint-interval"
        : Shard is { Count: > 1, IsRank: false } ? "--shard"
        : Until is not null ? "--until"
        : null;
}
