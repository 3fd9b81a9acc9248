using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Commands.Running;
using Nasch.Jobs;
using Nasch.Reports.Documents;
using Nasch.Reports.Pages;
using Nasch.Runs.Folders;
using Nasch.Runs.Output;
using Nasch.Runs.Progress;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch report</c>: the report and its figures again, from the stored sums.</summary>
internal static class ReportCommand
{
    public static Command Create()
    {
        var data = new Option<int?>("--figure-data")
        {
            Description = "For the Python package: give the figures of a point as data, or with 0 those of all.",
            Hidden = true,
        };
        Command command = FolderCommand.Create(
            "report",
            "Draw the report and its figures again from what is stored.",
            context => context.Parsed.GetValue(data) is { } point ? Figures(context, point) : Draw(context));
        command.Add(data);
        return command;
    }

    private static JsonObject Figures(FolderContext context, int point)
    {
        IReadOnlyList<PointResult> points = context.Run.Study.Conclude();
        JobRules.Require("figure_data", point, 0, points.Count);
        IEnumerable<FigureBlock> figures = StudyReport.Figures(point > 0 ? [points[point - 1]] : points);
        return new() { ["figures"] = Summary.List(figures, FigureJson.Of) };
    }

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
