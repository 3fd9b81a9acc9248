using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Commands.Help;
using Nasch.Commands.Running;
using Nasch.Commands.Terminal;
using Nasch.Reports.Documents;
using Nasch.Runs;
using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Runs.Surfaces;
using Nasch.Runs.Tables;
using Nasch.Studies;
using Nasch.Surfaces;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch analyse</c>: the exponents and the class of a user's own surface.</summary>
internal sealed class AnalyseCommand
{
    private const string Stem = "nasch-analyse";
    private const int MostTimes = 10_000_000;
    private const double Smallest = 1e-30, Largest = 1e30;

    private readonly Command command =
        new("analyse", "Find the exponents and the class of your own heights in space and time.");
    private readonly Argument<string[]> paths = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "A row of heights for each time: text, .npy, .npz or HDF5. Several files are realisations.",
    };

    private readonly Option<string> times, timeStep, spacing, ends, start, dataset, mark, skipLines, folder;
    private readonly Option<bool> occupied, noReport, json;

    private AnalyseCommand()
    {
        command.Aliases.Add("analyze");
        command.Add(paths);
        occupied = command.AddSwitch("--occupied", "The rows hold 1 for an occupied cell and 0 for an empty one.");
        times = command.AddText("--times", "T,T,...", "The time of each row, as a list or from:to:step.");
        timeStep = command.AddText("--time-step", "DT", "The time between rows, where they have no times. Default 1.");
        spacing = command.AddText("--spacing", "DX", "The distance between places. Default 1.");
        ends = command.AddText("--ends", "open|periodic", "Whether the last place is next to the first. Default open.");
        start = command.AddText("--start", "flat|stationary", "How the surface began. By default the data tell.");
        dataset = command.AddText("--dataset", "NAME", "The array to read from a .npz or an HDF5 file.");
        mark = command.AddText("--decimal", "point|comma", "The decimal mark, where the file leaves it in doubt.");
        skipLines = command.AddText("--skip-lines", "N", "Lines at the top to ignore.");
        folder = command.AddText("--out", "DIR", $"A new or empty folder for the results. Default {Stem}.");
        noReport = command.AddSwitch("--no-report", "Write the data alone.");
        json = command.AddJson();
        command.SetAction(Run);
    }

    private enum Ends
    {
        Open,
        Periodic,
    }

    public static Command Create() => new AnalyseCommand().command;

    private void Run(ParseResult parsed)
    {
        string[] files = parsed.GetRequiredValue(paths);
        if (Array.Find(files, file => file is ['-', '-', ..] && !File.Exists(file)) is { } flag)
            throw new BadInputException(Misspellings.Unknown(flag, command));

        SurfaceData settings = Settings(parsed);
        var request = new HeightRequest(
            parsed.GetValue(dataset),
            parsed.GetValue(mark) is { } text ? Values.Choice<DecimalMark>("decimal", text) : null,
            (int)Values.Count("skip_lines", parsed.GetValue(skipLines) ?? "0", 0, int.MaxValue));

        // A long file is not read for a folder that would be refused.
        new ClaimedFolder(null, _ => null).Choose(parsed.GetValue(folder), Stem);
        var reader = new SurfaceReader(files, request);
        SurfaceAnalysis found = reader.Analyse(settings, parsed.GetValue(occupied));
        var verdict = new SurfaceVerdict(found);
        string[] notes = [.. reader.Notes, SurfaceTables.Account(found)];
        JsonObject summary = SurfaceFiles.Json(found, verdict, notes);
        string results = ClaimedFolder.Claim(parsed.GetValue(folder), Stem);
        SurfaceFiles.Write(results, found, summary);

        (TextWriter output, TextWriter error) =
            (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        foreach (string note in notes)
            error.WriteLine($"note: {note}");
        if (parsed.GetValue(json))
            output.Write(Summary.Text(summary));
        else
            SurfaceTables.Print(output, found, verdict);
        if (parsed.GetValue(noReport))
        {
            error.WriteLine($"Data: {results}");
            return;
        }

        string title =
            files is [var only] ? $"The surface in {Path.GetFileName(only)}" : $"The surface in {files.Length} files";
        var context = new ReportContext(title, parsed.Repeated(command, folder, json), Product.Version, null);
        ReportFiles.Write(results, () => SurfaceReport.Compose(found, verdict, notes, context), error);
        error.WriteLine($"Report: {ReportFiles.PathIn(results)}");
    }

    private SurfaceData Settings(ParseResult parsed)
    {
        if (parsed.GetValue(times) is not null && parsed.GetValue(timeStep) is not null)
            throw new InvalidJobException("time_step", "cannot be given together with --times.");
        double[]? given = parsed.GetValue(times) is not { } list
            ? null
            : [.. Values.Items("times", list, MostTimes).Select(time => Values.Real("times", time, 0, Largest))];
        return new(0, [])
        {
            Times = () => given,
            TimeStep = Values.Real("time_step", parsed.GetValue(timeStep) ?? "1", Smallest, Largest),
            Spacing = Values.Real("spacing", parsed.GetValue(spacing) ?? "1", Smallest, Largest),
            IsPeriodic = Values.Choice<Ends>("ends", parsed.GetValue(ends) ?? "open") == Ends.Periodic,
            Start = parsed.GetValue(start) is { } name ? Values.Choice<SurfaceStart>("start", name) : null,
        };
    }
}
