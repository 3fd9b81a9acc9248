using System.CommandLine;
using Nasch.Jobs;
using Nasch.Runs;
using Nasch.Runs.Jobs;
using Nasch.Runs.Sharing;
using Nasch.Runs.Slurm;

namespace Nasch.Commands.Verbs;

/// <summary>The flags behind <see cref="SlurmSettings"/>.</summary>
internal sealed class SlurmFlags
{
    // The most that sbatch --signal takes.
    private const int LongestMarginSeconds = 65_535;

    private readonly Option<string> tasks, throttle, cores, time, margin, interval;
    private readonly Option<string>[] passedOn;
    private readonly Option<string[]> others = new("--sbatch")
    {
        HelpName = "OPTION",
        Description = "Any other option of sbatch, as in --sbatch=--constraint=avx512. May be repeated.",
    };

    public SlurmFlags(Command command)
    {
        tasks = command.AddText("--tasks", "N", "The most tasks in the array of each stage. Default 1.");
        throttle = command.AddText("--throttle", "N", "The most tasks that run at once. Default: all.");
        cores = command.AddText("--cores", "N", "Cores, and so threads, for each task. Default 1.");
        cores.Aliases.Add("--cpus-per-task");
        cores.Aliases.Add("--threads");
        time = command.AddText("--time", "TIME", "Time limit of each task: 12h, 1-00:00:00, or a number of minutes.");
        margin = command.AddText("--margin", "TIME", "Save and requeue this long before the limit. Default 2m.");
        interval = command.AddText("--checkpoint-interval", "TIME", "Time between checkpoints. Default 60s.");
        passedOn =
        [
            command.AddText("--clusters", "NAMES", "Passed to sbatch. All stages go where the first does."),
            command.AddText("--partition", "NAME", "Passed to sbatch."),
            command.AddText("--account", "NAME", "Passed to sbatch."),
            command.AddText("--qos", "NAME", "Passed to sbatch."),
            command.AddText("--mem", "SIZE", "Memory for each task, passed to sbatch."),
        ];
        command.Add(others);
    }

    public SlurmSettings Read(ParseResult parsed)
    {
        TimeSpan? limit = parsed.GetValue(time) is { } text ? Durations.Parse("--time", text, Durations.Minute) : null;
        if (limit == TimeSpan.Zero)
            throw new BadInputException("--time must be more than zero.");

        string[] options =
        [
            .. limit is { TotalSeconds: var seconds }
                ? [Words.Of($"--time={TimeLimit.RoundedUp(seconds).TotalMinutes}")]
                : Array.Empty<string>(),
            .. from flag in passedOn
               let value = parsed.GetValue(flag)
               where value is not null
               select $"{flag.Name}={value}",
            .. (parsed.GetValue(others) ?? []).Select(SbatchOption.Checked),
        ];
        string? every = parsed.GetValue(interval);
        return new(
            (int)Values.Count("tasks", parsed.GetValue(tasks) ?? "1", 1, Shard.MaxCount),
            (int)Values.Count("cores", parsed.GetValue(cores) ?? "1", 1, JobRules.MaxThreads),
            Margin(parsed.GetValue(margin), TimeLimit.Of(options)),
            options,
            SlurmSettings.ThisProgram(),
            every is null ? [] : [interval.Name, Words.Of($"{Durations.Parse(interval.Name, every).TotalSeconds}")])
        {
            Throttle = parsed.GetValue(throttle) is { } most
                ? (int)Values.Count("throttle", most, 1, Shard.MaxCount)
                : null,
        };
    }

    private static TimeSpan Margin(string? text, TimeSpan? limit)
    {
        TimeSpan margin = text is null ? SlurmSettings.DefaultMargin(limit) : Durations.Parse("--margin", text);
        if (margin.TotalSeconds is < 1 or > LongestMarginSeconds)
            throw new BadInputException($"--margin must be from 1s to 18h, not '{text}'.");

        // sbatch takes the margin in whole seconds.
        return limit is { } most && Math.Ceiling(margin.TotalSeconds) >= most.TotalSeconds
            ? throw new BadInputException(
                Words.Of($"--margin must be less than the time limit of {most.TotalMinutes} min, not '{text}'."))
            : margin;
    }
}
