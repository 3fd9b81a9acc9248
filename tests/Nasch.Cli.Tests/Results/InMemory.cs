using Nasch.Engine;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Cli.Tests.Results;

/// <summary>Jobs from flags, run in memory.</summary>
internal static class InMemory
{
    public static Job JobOf(StudyKind study, string flags) => JobKeys.Build(
        study, flags.Split(' ').Chunk(2).ToDictionary(pair => pair[0][2..].Replace('-', '_'), pair => pair[1]));

    /// <summary>Runs to the end, or until only units that <paramref name="skip"/> picks are left.</summary>
    public static StudyRun Run(Job job, Func<WorkItem, bool>? skip = null)
    {
        var run = new StudyRun(job);
        while (run.NextUnits().Where(item => skip?.Invoke(item) != true).ToArray() is { Length: > 0 } round)
            Study.RunUnits(run, round, 2);

        return run;
    }
}
