using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Commands.Running;
using Nasch.Commands.Terminal;
using Nasch.Runs.Folders;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch merge</c>: all the result files, from the units that are finished.</summary>
internal static class MergeCommand
{
    public static Command Create() =>
        FolderCommand.Create("merge", "Write the results from what is finished, even while a run goes on.", Merge);

    private static JsonObject Merge(FolderContext context)
    {
        using var results = new ResultFiles(context.Run);
        RunReport.WriteWithData(context.Run, results, context.Error);
        ResultTables.WarnOfRules(context.Error, context.Run.Job);
        ResultTables.Warn(context.Error, results.Points);
        ResultTables.Print(context.Output, results.Points);
        if (results.Notice is { } notice)
            context.Output.WriteLine(notice);
        context.Error.WriteLine($"Report: {RunReport.PathIn(context.Run)}");
        return results.SummaryJson();
    }
}
