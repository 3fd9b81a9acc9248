using System.CommandLine;
using Nasch.Commands.Terminal;
using Nasch.Reports;
using Nasch.Runs;
using Nasch.Runs.Input;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Runs.Samples;
using Nasch.Runs.Tables;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch compare</c>: a user's samples against the laws.</summary>
internal sealed class CompareCommand
{
    private readonly Command command = new("compare", "Compare your own samples with the Gaussian and the KPZ laws.");
    private readonly Argument<string> path = new("FILE") { Description = "CSV, plain columns or .npy." };
    private readonly Option<string> column, mark, skipLines, folder;
    private readonly Option<bool> skipMissing, independent, json;

    private CompareCommand()
    {
        command.Add(path);
        column = command.AddText("--column", "NAME|N|all", "The column, by name or counted from 1; all pools them.");
        mark = command.AddText("--decimal", "point|comma", "The decimal mark, where the file leaves it in doubt.");
        skipLines = command.AddText("--skip-lines", "N", "Lines at the top to ignore, such as a count of the rows.");
        skipMissing = command.AddSwitch("--skip-missing", "Count and leave out empty cells, NaN and the like.");
        independent = command.AddSwitch("--independent", "The order of the values means nothing.");
        folder = command.AddText("--out", "DIR", "A new or empty folder for the results. Default nasch-compare.");
        json = command.AddJson();
        command.SetAction(Run);
    }

    public static Command Create() => new CompareCommand().command;

    private void Run(ParseResult parsed)
    {
        SampleRequest request = Request(parsed);
        var file = SampleFile.Read(request);
        Check(request.Path, file);
        string results = ClaimedFolder.Claim(parsed.GetValue(folder), "nasch-compare");

        var result = new SampleComparison(file.Values, parsed.GetValue(independent));
        string[] account = [.. SampleTables.Account(file, result)];
        var context =
            new ReportContext($"Samples in {Path.GetFileName(request.Path)}", Repeat(parsed), Product.Version, null);
        ComparisonFiles.Write(results, file, result);
        ReportFiles.Write(
            results,
            () => SampleReport.Compose(result, [.. account, .. file.Notes], context),
            parsed.InvocationConfiguration.Error);

        (TextWriter output, TextWriter error) =
            (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        foreach (string note in file.Notes)
            error.WriteLine($"note: {note}");
        foreach (string warning in result.Warnings)
            error.WriteLine($"warning: {warning}");
        if (parsed.GetValue(json))
            output.Write(Summary.Text(ComparisonFiles.Json(file, result)));
        else
            SampleTables.Print(output, account, result);
        error.WriteLine($"Report: {Path.Combine(results, "report.html")}");
    }

    private SampleRequest Request(ParseResult parsed) => new(parsed.GetRequiredValue(path))
    {
        Column = parsed.GetValue(column),
        Decimal = parsed.GetValue(mark) is { } text ? Values.Choice<DecimalMark>("decimal", text) : null,
        SkipLines = (int)Values.Count("skip_lines", parsed.GetValue(skipLines) ?? "0", 0, int.MaxValue),
        SkipMissing = parsed.GetValue(skipMissing),
    };

    private static void Check(string path, SampleFile file)
    {
        const int Fewest = SampleComparison.FewestSamples;
        if (file.Values.Length < Fewest)
        {
            throw InputFile.Fault(
                path, $"a comparison needs {Fewest} samples, but there are {file.Values.Length} in {file.Origin}.");
        }

        if (file.Values.All(value => value == file.Values[0]))
        {
            throw InputFile.Fault(
                path, Words.Of($"every value in {file.Origin} is {file.Values[0]}, so they have no shape."));
        }
    }

    private string Repeat(ParseResult parsed) => Shell.Command(
    [
        "nasch", "compare", parsed.GetRequiredValue(path),
        .. new[] { column, mark, skipLines }.Where(flag => parsed.GetValue(flag) is not null)
            .Select(flag => $"{flag.Name}={parsed.GetValue(flag)}"),
        .. new[] { skipMissing, independent }.Where(flag => parsed.GetValue(flag)).Select(flag => flag.Name),
    ]);
}
