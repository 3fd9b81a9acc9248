using System.CommandLine;
using Nasch.Commands.Running;
using Nasch.Jobs;
using Nasch.Plans;
using Nasch.Runs;
using Nasch.Runs.Jobs;
using Nasch.Runs.Sharing;

namespace Nasch.Commands.Verbs;

/// <summary>The flags behind <see cref="RunOptions"/>.</summary>
internal sealed class RunFlags(Command command)
{
    private readonly Option<string> folder = command.AddText(
        "--out", "DIR", "A new or empty folder for the results, or that of the same job, to resume it.");

    private readonly Option<string> threads = command.AddText(
        "--threads", "N", "Threads to use. Default: all processors, or those that Slurm or mpirun gave.");

    private readonly Option<string> wallTime = command.AddText(
        "--wall-time", "TIME", "Save and exit with code 3 after this long: 90s, 30m, 12h or 1:30:00.");

    private readonly Option<string> interval = command.AddText(
        "--checkpoint-interval", "TIME", "Time between checkpoints. Default 60s, or more for very long rings.");

    private readonly Option<string> shard = command.AddText(
        "--shard", "I/N", "Do share I of N, counted from 0. The last to finish writes the results.");

    private readonly Option<string> until = command.AddText(
        "--until", "STAGE", "Go no further than this stage, and write no results: pilot, coefficients, ...");

    private readonly Option<bool> noReport = command.AddSwitch(
        "--no-report", "Write the data alone, unless the folder has a report. 'nasch report' draws it later.");

    private readonly Option<bool> dryRun = command.AddDryRun();
    private readonly Option<bool> json = command.AddJson();

    public RunOptions Read(ParseResult parsed) => new(
        parsed.GetValue(folder),
        parsed.GetValue(threads) is { } count
            ? (int)Values.Count("threads", count, 1, JobRules.MaxThreads)
            : Allocation.Current.Threads,
        parsed.GetValue(json),
        parsed.InvocationConfiguration.Output,
        parsed.InvocationConfiguration.Error)
    {
        WallTime = Time(parsed, wallTime),
        CheckpointSeconds = Time(parsed, interval)?.TotalSeconds,
        Shard = parsed.GetValue(shard) is { } share ? Shard.Parse(share) : Allocation.Current.Shard,
        Until = parsed.GetValue(until) is { } stage ? Values.Choice<Phase>("until", stage) : null,
        Draws = !parsed.GetValue(noReport),
        DryRun = parsed.GetValue(dryRun),
    };

    private static TimeSpan? Time(ParseResult parsed, Option<string> flag) =>
        parsed.GetValue(flag) is { } text ? Durations.Parse(flag.Name, text) : null;
}
