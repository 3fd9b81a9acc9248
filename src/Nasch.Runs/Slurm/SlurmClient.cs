using System.ComponentModel;
using System.Diagnostics;

namespace Nasch.Runs.Slurm;

/// <summary>Slurm's own commands. No shell comes between.</summary>
internal static class SlurmClient
{
    /// <summary>Returns the job's number.</summary>
    public static string Submit(IEnumerable<string> arguments)
    {
        (int code, string output, string error) = Run("sbatch", arguments);

        // A site may print notices first, and the name of a cluster follows a semicolon.
        string id = output.Split('\n')[^1].Split(';')[0].Trim();
        return code == 0 && IsJobNumber(id) ? id : throw new IOException($"Slurm refused the job. {error}");
    }

    /// <summary>Those of the jobs that are still waiting or running.</summary>
    public static string[] Queued(IReadOnlyList<string> jobs)
    {
        if (jobs.Count == 0)
            return [];
        (int code, string output, string error) =
            Run("squeue", ["--noheader", "--format=%F", $"--jobs={string.Join(',', jobs)}"]);

        // Slurm forgets a job some minutes after its end.
        return code == 0 || error.Contains("Invalid job id", StringComparison.Ordinal)
            ? [.. jobs.Intersect(output.Split('\n', StringSplitOptions.TrimEntries))]
            : throw new IOException($"Slurm cannot tell whether the run is still queued. {error}");
    }

    public static bool IsJobNumber(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

    public static void Cancel(IReadOnlyList<string> jobs) => Run("scancel", jobs);

    private static (int Code, string Output, string Error) Run(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output.Trim(), error.Result.Trim().ReplaceLineEndings(" "));
        }
        catch (Win32Exception)
        {
            throw new IOException(
                $"{program} was not found. Run this where Slurm is installed, or add --print to see the scripts.");
        }
    }
}
