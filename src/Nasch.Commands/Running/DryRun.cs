using System.Text.Json.Nodes;
using Nasch.Runs.Output;
using Nasch.Runs.Progress;
using Nasch.Studies;

namespace Nasch.Commands.Running;

/// <summary><c>--dry-run</c>: what a job would cost, with nothing written.</summary>
internal static class DryRun
{
    public static int Print(Job job, RunOptions options)
    {
        int threads = options.Threads, cores = Environment.ProcessorCount;
        Forecast forecast = Forecast.Of(job, threads);
        if (threads > cores)
            options.Error.WriteLine($"warning: the time assumes a core for each thread, and this machine has {cores}.");

        options.Output.Write(options.Json ? Json(job, forecast, threads) : Text(job, forecast, threads));
        return ExitCode.Done;
    }

    private static string Json(Job job, Forecast forecast, int threads) => Summary.Text(new JsonObject
    {
        ["points"] = job.Models.Count,
        ["threads"] = threads,
        ["seconds"] = Math.Round(forecast.Seconds, 3),
        ["core_seconds"] = Math.Round(forecast.CoreSeconds, 3),
        ["memory_bytes"] = (long)forecast.MemoryBytes,
        ["disk_bytes"] = (long)forecast.DiskBytes,
        ["sizes"] = forecast.Sizes,
    });

    private static string Text(Job job, Forecast forecast, int threads)
    {
        string machine = threads == 1 ? "1 thread"
            : Words.Of($"{threads} threads ({Words.Duration(forecast.CoreSeconds)} of one core)");
        return Words.Of($"""
            Job:    {forecast.Sizes ?? Words.Of($"{job.Models.Count} point{(job.Models.Count == 1 ? "" : "s")}")}
            Time:   about {Words.Duration(forecast.Seconds)} on {machine}
            Memory: about {Words.Bytes(forecast.MemoryBytes)}
            Disk:   about {Words.Bytes(forecast.DiskBytes)}

            """);
    }
}
