using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Nasch.Runs.Slurm;

/// <summary>Slurm's own commands, and the script that submits. Arguments pass through no shell.</summary>
internal static partial class SlurmClient
{
    /// <summary>Slurm's MaxArraySize, unless the site has set another.</summary>
    public const int DefaultArrayLimit = 1001;

    /// <summary>Runs a <see cref="SubmitScript"/>, and returns what the site had to say.</summary>
    public static string Submit(string script) => Run("bash", [script]) switch
    {
        (0, _, string notices) => notices,
        (_, _, string error) => throw new IOException(error.ReplaceLineEndings(" ")),
        null => throw new IOException("bash was not found. Add --print to see the scripts."),
    };

    /// <summary>Those of the jobs that are still waiting or running. Null if Slurm is not installed here.</summary>
    public static string[]? Queued(SubmittedJobs jobs)
    {
        if (jobs.Numbers.Count == 0)
            return [];
        string[] arguments = [.. jobs.Where, "--noheader", "--format=%F", $"--jobs={string.Join(',', jobs.Numbers)}"];
        if (Run("squeue", arguments) is not (int code, string output, string error))
            return null;

        // Slurm forgets a job some minutes after its end.
        return code == 0 || error.Contains("Invalid job id", StringComparison.Ordinal)
            ? [.. jobs.Numbers.Intersect(output.Split('\n', StringSplitOptions.TrimEntries))]
            : throw new IOException(
                $"Slurm cannot tell whether the run is still queued. {error.ReplaceLineEndings(" ")}");
    }

    /// <summary>The most tasks in an array on all these clusters, or with none, on this one. Null if unknown.</summary>
    public static int? ArrayLimit(IReadOnlyList<string> clusters)
    {
        // scontrol asks one cluster at a time.
        IEnumerable<string[]> places = clusters.Select(name => new[] { $"--clusters={name}" }).DefaultIfEmpty([]);
        return places.SelectMany(place => Limit().Matches(Run("scontrol", [.. place, "show", "config"])?.Output ?? ""))
            .Min(limit => (int?)int.Parse(limit.Groups[1].Value, CultureInfo.InvariantCulture));
    }

    /// <summary>Null if the program is not installed.</summary>
    private static (int Code, string Output, string Error)? Run(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's default filters, such as SQUEUE_PARTITION, would hide jobs.
        foreach (string name in start.Environment.Keys.ToArray())
        {
            if (name.StartsWith("SQUEUE_", StringComparison.Ordinal))
                start.Environment.Remove(name);
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output.Trim(), error.Result.Trim());
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\b(?:MaxArraySize|max_array_tasks) *= *([0-9]{1,9})\b")]
    private static partial Regex Limit();
}
