using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Commands.Help;
using Nasch.Commands.Running;
using Nasch.Commands.Terminal;
using Nasch.Reports.Documents;
using Nasch.Reports.Pages;
using Nasch.Runs;
using Nasch.Runs.Arrays;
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
        new("analyse", "Find the exponents and the class of your own surface or road.");
    private readonly Argument<string[]> paths = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "Heights or cars at each time: text, NumPy, HDF5, NetCDF or MATLAB. Several are realisations.",
    };

    private readonly Option<string> times, timeStep, spacing, ends, start, dataset, mark, skipLines, folder;
    private readonly Option<string> timeAxis, cars, ringLength;
    private readonly Option<bool> occupied, noReport, figureData, json;

    private AnalyseCommand()
    {
        command.Aliases.Add("analyze");
        command.Add(paths);
        occupied = command.AddSwitch("--occupied", "The rows hold 1 for an occupied cell and 0 for an empty one.");
        cars = command.AddText(
            "--cars",
            "occupied|speeds|positions|marks|none",
            "The rows are a road, or with none, heights. By default the data tell.");
        ringLength = command.AddText("--ring-length", "L", "The ring on which positions wrap.");
        timeAxis = command.AddText(
            "--time-axis",
            "rows|columns|none",
            "Whether each row or each column is one time, or the rows are independent. By default the data tell.");
        times = command.AddText(
            "--times", "T,T,...", "The time of each row, as a list, from:to:step, or the name of an array.");
        timeStep = command.AddText("--time-step", "DT", "The time between rows, where they have no times. Default 1.");
        spacing = command.AddText("--spacing", "DX", "The distance between places. Default 1.");
        ends = command.AddText("--ends", "open|periodic", "Whether the last place is next to the first. Default open.");
        start = command.AddText("--start", "flat|stationary", "How the surface began. By default the data tell.");
        dataset =
            command.AddText("--dataset", "NAME", "The array or the column that holds the data, if there is a choice.");
        mark = command.AddText("--decimal", "point|comma", "The decimal mark, where the file leaves it in doubt.");
        skipLines = command.AddText("--skip-lines", "N", "Lines at the top to ignore.");
        folder = command.AddText("--out", "DIR", $"A new or empty folder for the results. Default {Stem}.");
        noReport = command.AddSwitch("--no-report", "Write the data alone.");
        figureData = command.AddFigureData();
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

        DataRequest request = Request(parsed);

        // A long file is not read for a folder that would be refused.
        ResultFolder.Check(parsed.GetValue(folder));
        Analysed analysed = SurfaceReader.Analyse(files, request);
        (GrowthAnalysis found, RoadAnalysis? road) = (analysed.Found, analysed.Road);
        var verdict = new SurfaceVerdict(found);
        string[] notes = [analysed.Layout.Sentence, .. analysed.Notes, .. SurfaceTables.Account(found)];
        JsonObject summary = SurfaceFiles.Json(analysed, verdict, notes);
        var results = new ResultFolder(parsed.GetValue(folder), Stem, summary);
        SurfaceFiles.Write(results.Path, analysed, summary);

        (TextWriter output, TextWriter error) =
            (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        foreach (string note in notes)
            error.WriteLine($"note: {note}");
        foreach (string warning in found.Warnings)
            error.WriteLine($"warning: {warning}");
        if (parsed.GetValue(json))
            output.Write(Summary.Text(summary));
        else
            SurfaceTables.Print(output, found, road, verdict);

        string source = files is [var only] ? Path.GetFileName(only) : $"{files.Length} files";
        string title = $"The {(road is null ? "surface" : "road")} in {source}";
        var context =
            new ReportContext(title, parsed.Repeated(command, folder, json, figureData), Product.Version, null);
        Page Compose() => SurfaceReport.Compose(found, road, verdict, notes, context);
        if (!parsed.GetValue(noReport))
        {
            // So that drawing does not come on top of the buffers of reading.
            Garbage.GiveBack();
            ReportFiles.Write(results.Path, Compose, error);
        }
        else if (parsed.GetValue(figureData))
        {
            ReportFiles.WriteFigureData(results.Path, Compose());
        }

        results.Finish();
        error.WriteLine(
            parsed.GetValue(noReport) ? $"Data: {results.Path}" : $"Report: {ReportFiles.PathIn(results.Path)}");
    }

    private DataRequest Request(ParseResult parsed)
    {
        double? Size(Option<string> flag, string key) =>
            parsed.GetValue(flag) is { } text ? Values.Real(key, text, Smallest, Largest) : null;
        T? Choice<T>(Option<string> flag, string key)
            where T : struct, Enum => parsed.GetValue(flag) is { } text ? Values.Choice<T>(key, text) : null;

        string? given = parsed.GetValue(times);
        bool areNamed = given is [var initial, ..] && (char.IsLetter(initial) || initial is '_' or '/');
        Cars? kind = Choice<Cars>(cars, "cars");
        double? ring = Size(ringLength, "ring_length");
        if (given is not null && parsed.GetValue(timeStep) is not null)
            throw new InvalidJobException("time_step", "cannot be given together with --times.");
        if (parsed.GetValue(occupied) && (kind ??= Cars.Occupied) != Cars.Occupied)
            throw new InvalidJobException("cars", "cannot be given together with --occupied.");
        if (ring is not null && (kind ??= Cars.Positions) != Cars.Positions)
            throw new InvalidJobException("ring_length", "is for positions. A row of cells has its own length.");
        return new()
        {
            Dataset = parsed.GetValue(dataset),
            Decimal = Choice<DecimalMark>(mark, "decimal"),
            SkipLines = (int)Values.Count("skip_lines", parsed.GetValue(skipLines) ?? "0", 0, int.MaxValue),
            Times = given is null || areNamed
                ? null
                : [.. Values.Items("times", given, MostTimes).Select(time => Values.Real("times", time, 0, Largest))],
            TimesName = areNamed ? given : null,
            TimeStep = Size(timeStep, "time_step"),
            Spacing = Size(spacing, "spacing"),
            TimeAxis = Choice<TimeAxis>(timeAxis, "time_axis"),
            Cars = kind,
            RingLength = ring,
            IsPeriodic = (Choice<Ends>(ends, "ends") ?? (ring is null ? Ends.Open : Ends.Periodic)) == Ends.Periodic,
            Start = Choice<SurfaceStart>(start, "start"),
        };
    }
}
