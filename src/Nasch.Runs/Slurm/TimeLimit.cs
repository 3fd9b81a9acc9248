namespace Nasch.Runs.Slurm;

/// <summary>The time limit that sbatch will give a job, wherever it was named.</summary>
internal static class TimeLimit
{
    /// <summary>The shortest that the job can get, or null if it has none or the partition's own.</summary>
    public static TimeSpan? Of(IReadOnlyList<string> options)
    {
        string? asked =
            SbatchOption.Last(options, "--time", 't') ?? Environment.GetEnvironmentVariable("SBATCH_TIMELIMIT");

        // The word --time is no short form of --time-min, down to which Slurm may lower a limit.
        string? least = SbatchOption.Last(
            options.Where(option => option.StartsWith("--time-", StringComparison.Ordinal)), "--time-min");
        return new[] { Read(asked), Read(least) }.Min();
    }

    /// <summary>Slurm counts whole minutes.</summary>
    public static TimeSpan RoundedUp(double seconds) => TimeSpan.FromMinutes(Math.Ceiling(seconds / Durations.Minute));

    // To sbatch, 0, -1 and UNLIMITED mean no limit. What it cannot read, it refuses itself.
    private static TimeSpan? Read(string? text) =>
        Durations.Seconds(text ?? "", Durations.Minute) is > 0 and < int.MaxValue and var seconds
            ? RoundedUp(seconds)
            : null;
}
