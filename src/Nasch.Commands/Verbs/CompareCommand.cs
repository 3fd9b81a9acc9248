using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Commands.Running;
using Nasch.Commands.Terminal;
using Nasch.Reports.Documents;
using Nasch.Reports.Pages;
using Nasch.Runs;
using Nasch.Runs.Input;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Runs.Samples;
using Nasch.Runs.Tables;
using Nasch.Samples;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch compare</c>: a user's samples against the laws.</summary>
internal sealed class CompareCommand
{
    private readonly Command command = new("compare", "Compare your own samples with the Gaussian and the KPZ laws.");
    private readonly Argument<string> path = new("FILE") { Description = "Text, NumPy, HDF5, NetCDF or MATLAB." };
    private readonly Option<string> dataset, column, weights, total, burnIn, mark, skipLines, folder;
    private readonly Option<bool> skipMissing, independent, keepRepeats, noReport, figureData, json;

    private CompareCommand()
    {
        command.Add(path);
        dataset = command.AddText("--dataset", "NAME", "The array to read, if a binary file has several.");
        column = command.AddText("--column", "LIST|all", "Columns to pool, by name or from 1: h, 2,5 or 2-21.");
        weights = command.AddText("--weights", "COLUMN", "The weights of the rows, or the counts of a histogram.");
        total = command.AddText("--total", "N", "How many samples a normalised histogram holds.");
        burnIn = command.AddText("--burn-in", "N|auto", "Rows to drop at the start; auto finds the transient.");
        mark = command.AddText("--decimal", "point|comma", "The decimal mark, where the file leaves it in doubt.");
        skipLines = command.AddText("--skip-lines", "N", "Lines at the top to ignore, such as a count of the rows.");
        skipMissing = command.AddSwitch("--skip-missing", "Count and leave out empty cells, NaN and the like.");
        independent = command.AddSwitch("--independent", "The order of the values means nothing.");
        keepRepeats = command.AddSwitch("--keep-repeats", "Equal values are separate samples, not copies.");
        folder = command.AddText("--out", "DIR", "A new or empty folder for the results. Default nasch-compare.");
        noReport = command.AddSwitch("--no-report", "Write the data alone.");
        figureData = command.AddFigureData();
        json = command.AddJson();
        command.SetAction(Run);
    }

    public static Command Create() => new CompareCommand().command;

    private void Run(ParseResult parsed)
    {
        SampleRequest request = Request(parsed);
        var file = SampleFile.Read(request);
        var screened = new ScreenedSamples(file.Table, request.Options, file.Columns);
        Check(request.Path, file, screened);
        ResultFolder.Check(parsed.GetValue(folder));

        var result = new SampleComparison(screened, file.Doubt);
        string[] account = [.. SampleTables.Account(file, result)], notes = ComparisonFiles.Notes(file, result);
        JsonObject summary = ComparisonFiles.Json(file, result);
        var results = new ResultFolder(parsed.GetValue(folder), "nasch-compare", summary);
        ComparisonFiles.Write(results.Path, result, summary);

        (TextWriter output, TextWriter error) =
            (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        foreach (string note in notes)
            error.WriteLine($"note: {note}");
        foreach (string warning in result.Warnings)
            error.WriteLine($"warning: {warning}");
        if (parsed.GetValue(json))
            output.Write(Summary.Text(summary));
        else
            SampleTables.Print(output, account, result);

        // Last, so that a failure to draw costs the figures alone.
        var context = new ReportContext(
            $"Samples in {Path.GetFileName(request.Path)}",
            parsed.Repeated(command, folder, json, figureData),
            Product.Version,
            null);
        Page Compose() => SampleReport.Compose(result, [.. account, .. notes], context);
        if (!parsed.GetValue(noReport))
        {
            ReportFiles.Write(results.Path, Compose, error);
            error.WriteLine($"Report: {ReportFiles.PathIn(results.Path)}");
        }
        else if (parsed.GetValue(figureData))
        {
            ReportFiles.WriteFigureData(results.Path, Compose());
        }

        results.Finish();
    }

    private SampleRequest Request(ParseResult parsed) => new(parsed.GetRequiredValue(path))
    {
        Dataset = parsed.GetValue(dataset),
        Column = parsed.GetValue(column),
        Weights = parsed.GetValue(weights),
        Total = parsed.GetValue(total) is not { } count ? null
            : parsed.GetValue(weights) is null ? throw new InvalidJobException("total", "needs --weights.")
            : (long)Values.Count("total", count, SampleTable.FewestSamples, SampleWeights.MostCounted),
        Decimal = parsed.GetValue(mark) is { } text ? Values.Choice<DecimalMark>("decimal", text) : null,
        SkipLines = (int)Values.Count("skip_lines", parsed.GetValue(skipLines) ?? "0", 0, int.MaxValue),
        SkipMissing = parsed.GetValue(skipMissing),
        Options = new()
        {
            Independent = parsed.GetValue(independent),
            KeepRepeats = parsed.GetValue(keepRepeats),
            BurnIn = BurnIn(parsed.GetValue(burnIn) ?? "0"),
        },
    };

    private static int? BurnIn(string text) =>
        text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase) ? null
        : Values.TryDecimal(text, out _) ? (int)Values.Count("burn_in", text, 0, int.MaxValue)
        : throw new InvalidJobException("burn_in", $"must be auto or a number of rows, not {InputFile.Quote(text)}.");

    private static void Check(string path, SampleFile file, ScreenedSamples screened)
    {
        const int Fewest = SampleTable.FewestSamples;
        SampleTable table = screened.Table;
        string origin = file.Origin + (screened.BurnIn.IsSeen ? " after the burn-in" : "");
        if (table.Count < Fewest)
        {
            string copies = screened.Copies > 0 ? $", besides {screened.Copies} copies that --keep-repeats counts" : "";
            throw InputFile.Fault(
                path, $"a comparison needs {Fewest} samples, but there are {table.Count} in {origin}{copies}.");
        }

        if (table.IsConstant)
        {
            throw InputFile.Fault(
                path, Words.Of($"every value in {origin} is {table.Values.First()}, so they have no shape."));
        }
    }
}
