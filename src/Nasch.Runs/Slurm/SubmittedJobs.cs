using System.Text.Json;
using System.Text.Json.Nodes;

namespace Nasch.Runs.Slurm;

/// <summary>The chain that was submitted last, as a <see cref="SubmitScript"/> records it in jobs.json.</summary>
/// <param name="Numbers">Its jobs, in order.</param>
/// <param name="Cluster">The cluster that took them, if sbatch named one.</param>
internal sealed record SubmittedJobs(IReadOnlyList<string> Numbers, string? Cluster)
{
    /// <summary>What squeue and scancel need to find the jobs.</summary>
    public string[] Where => string.IsNullOrEmpty(Cluster) ? [] : [$"--clusters={Cluster}"];

    public static SubmittedJobs Read(string path)
    {
        try
        {
            JsonNode? record = Files.Disk.ReadText(path) is { } text ? JsonNode.Parse(text) : null;
            if ((int?)record?["format"] is > SlurmScripts.Format and int format)
                throw Formats.TooNew(path, format, SlurmScripts.Format);
            IEnumerable<string> jobs = (record?["jobs"]?.AsArray() ?? []).Select(id => $"{id}");
            return new([.. jobs.Where(id => id.Length > 0 && id.All(char.IsAsciiDigit))], (string?)record?["cluster"]);
        }
        catch (Exception damage) when (damage is JsonException or InvalidOperationException or FormatException)
        {
            throw new BadInputException(
                $"{Shell.Quote(path)} is damaged. Check with squeue that the run is not queued, and delete it.");
        }
    }
}
