using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Commands.Running;
using Nasch.Runs.Folders;
using Nasch.Runs.Progress;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch report</c>: the report and its figures again, from the stored sums.</summary>
internal static class ReportCommand
{
    public static Command Create() =>
        FolderCommand.Create("report", "Draw the report and its figures again from what is stored.", Draw);

    private static JsonObject Draw(FolderContext context)
    {
        using var results = new ResultFiles(context.Run);
        if (!RunReport.Write(context.Run, results, context.Error))
            throw new IOException("The figures were not drawn again.");
        string path = RunReport.PathIn(context.Run);
        if (results.Notice is { } notice)
            context.Output.WriteLine(notice);
        context.Output.WriteLine($"Report: {path}");
        return new() { ["format"] = RunStatus.Format, ["partial"] = !context.Run.IsComplete, ["report"] = path };
    }
}
