using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Folders;
using Nasch.Runs.Output;
using Nasch.Runs.Progress;

namespace Nasch.Commands.Verbs;

/// <summary>A run that a command acts on, and where the command writes. With --json, the output is discarded.</summary>
internal sealed record FolderContext(StoredRun Run, RunStatus Status, TextWriter Output, TextWriter Error)
{
    public required ParseResult Parsed { get; init; }
}

/// <summary>A command that acts on the run in a folder, or on each run below a folder that holds several.</summary>
internal static class FolderCommand
{
    private const int DeepestRun = 3;

    /// <summary>The action prints for people, and returns what --json prints instead.</summary>
    public static Command Create(string name, string description, Func<FolderContext, JsonObject> act)
    {
        var folder = new Argument<string>("DIR") { Description = "The folder of a run, or one that holds several." };
        var command = new Command(name, description) { folder };
        Option<bool> json = command.AddJson();
        command.SetAction(parsed =>
        {
            InvocationConfiguration streams = parsed.InvocationConfiguration;
            TextWriter output = parsed.GetValue(json) ? TextWriter.Null : streams.Output;
            JsonObject document = ActOnAll(parsed.GetRequiredValue(folder), act, output, parsed);
            if (parsed.GetValue(json))
                streams.Output.Write(Summary.Text(document));
        });
        return command;
    }

    private static JsonObject ActOnAll(
        string root, Func<FolderContext, JsonObject> act, TextWriter output, ParseResult parsed)
    {
        TextWriter error = parsed.InvocationConfiguration.Error;
        if (RunFolder.HoldsRun(root) || RunsBelow(root, DeepestRun).ToArray() is not [_, ..] paths)
            return ActOn(root);

        JsonArray runs = [];
        foreach (string path in paths)
        {
            output.WriteLine($"{(runs.Count == 0 ? "" : "\n")}{path}");
            JsonObject run = ActOn(path);
            run.Insert(0, "folder", Path.GetRelativePath(root, path));
            runs.Add(run);
        }

        return new() { ["format"] = RunStatus.Format, ["runs"] = runs };

        JsonObject ActOn(string path)
        {
            StoredRun run = StoredRun.Read(path);
            RunStatus status = RunStatus.Of(run);
            foreach (string damaged in status.Damaged)
                error.WriteLine(DamagedFile.Warning(damaged));
            return act(new(run, status, output, error) { Parsed = parsed });
        }
    }

    private static IEnumerable<string> RunsBelow(string folder, int depth) => depth == 0 || !Directory.Exists(folder)
        ? []
        : Directory.EnumerateDirectories(folder, "*", new EnumerationOptions { IgnoreInaccessible = true })
            .Order(StringComparer.Ordinal)
            .SelectMany(inner => RunFolder.HoldsRun(inner) ? [inner] : RunsBelow(inner, depth - 1));
}
