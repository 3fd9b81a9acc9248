using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Commands.Terminal;
using Nasch.Runs;
using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;
using Nasch.Runs.Progress;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch status</c>: how far a run is. It writes nothing.</summary>
internal static class StatusCommand
{
    public static Command Create() => FolderCommand.Create("status", "Show how far a run is.", Show);

    private static JsonObject Show(FolderContext context)
    {
        (StoredRun run, RunStatus status, TextWriter output, _) = context;
        if (run.Study.Sizes is { } sizes)
            output.WriteLine(sizes);
        TextTable.Print(
            output,
            ["stage", "units", "finished", "part-way"],
            status.Phases.Select(phase =>
                new[] { Words.Name(phase.Phase), $"{phase.Units}", $"{phase.Finished}", $"{phase.Started}" }));
        string resume = Shell.Command([RuleCatalog.Program, "run", run.Folder.JobPath, "--out", run.Folder.Path]);
        output.WriteLine(status switch
        {
            { IsComplete: true } => "Complete.",
            { Running.Count: 0 } => $"Partial: {status.Percent} is saved, and nothing is running. Resume: {resume}",
            { Running.Count: 1 } => $"Partial: {status.Percent} is saved, and 1 process is running.",
            _ => $"Partial: {status.Percent} is saved, and {status.Running.Count} processes are running.",
        });
        return status.Json();
    }
}
