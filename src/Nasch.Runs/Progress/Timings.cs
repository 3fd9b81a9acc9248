using System.Text.Json.Nodes;
using Nasch.Runs.Files;
using Nasch.Runs.Folders;
using Nasch.Runs.Output;
using Nasch.Runs.Sharing;

namespace Nasch.Runs.Progress;

/// <summary>Where and when each process worked on a run: all that must stay out of summary.json.</summary>
internal static class Timings
{
    public const int Format = 1;

    public static void Write(StoredRun run, WorkOptions options, DateTime began, double updates, bool stopped) =>
        AtomicFile.WriteText(
            Path.Combine(run.Folder.Timings, $"{Guid.CreateVersion7(began):N}.json"),
            Summary.Text(new JsonObject
            {
                ["format"] = Format,
                ["version"] = Product.Version,
                ["host"] = Environment.MachineName,
                ["kernel"] = run.Study.Job.KernelName,
                ["shard"] = options.Shard.ToString(),
                ["threads"] = options.Threads,
                ["began"] = began,
                ["seconds"] = (DateTime.UtcNow - began).TotalSeconds,
                ["car_updates"] = updates,
                ["stopped"] = stopped,
            }),
            durable: false);
}
