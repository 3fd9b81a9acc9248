using System.Text.Json.Nodes;
using Nasch.Runs.Output;
using Nasch.Runs.Progress;
using Nasch.Studies;

namespace Nasch.Commands.Running;

/// <summary><c>--dry-run</c>: what a job would cost, with nothing written.</summary>
internal static class DryRun
{
    public static int Print(Job job, RunOptions options) => Print(job, JobCost.Of(job, options.Threads), options);

    public static int Print(Job job, JobCost cost, RunOptions options)
    {
        int threads = options.Threads, cores = Environment.ProcessorCount;
        if (threads > cores)
            options.Error.WriteLine($"warning: the time assumes a core for each thread, and this machine has {cores}.");

        options.Output.Write(options.Json ? Json(job, cost, threads) : Text(job, cost, threads));
        return ExitCode.Done;
    }

    private static string Json(Job job, JobCost cost, int threads) => Summary.Text(new JsonObject
    {
        ["points"] = job.PointCount,
        ["threads"] = threads,
        ["seconds"] = Math.Round(cost.Seconds, 3),
        ["most_seconds"] = Math.Round(cost.MostSeconds ?? cost.Seconds, 3),
        ["core_seconds"] = Math.Round(cost.CoreSeconds, 3),
        ["memory_bytes"] = (long)cost.MemoryBytes,
        ["disk_bytes"] = (long)cost.DiskBytes,
        ["sizes"] = cost.Sizes,
    });

    private static string Text(Job job, JobCost cost, int threads)
    {
        string machine = threads == 1 ? "1 thread"
            : Words.Of($"{threads} threads ({Words.Duration(cost.CoreSeconds)} of one core)");
        string more = cost.MostSeconds is { } most ? $", and at most {Words.Duration(most)} if that is not enough" : "";
        return Words.Of($"""
            Job:    {cost.Sizes ?? Plural.Of(job.PointCount, "point")}
            Time:   about {Words.Duration(cost.Seconds)} on {machine}{more}
            Memory: about {Words.Bytes(cost.MemoryBytes)}
            Disk:   about {Words.Bytes(cost.DiskBytes)}

            """);
    }
}
