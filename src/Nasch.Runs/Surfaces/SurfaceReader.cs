using Nasch.Runs.Arrays;
using Nasch.Runs.Input;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>What was decided about the files, for the terminal and for the results.</summary>
/// <param name="Content">"heights", "widths", or the value of --cars.</param>
/// <param name="Axis">The value of --time-axis that says the same.</param>
/// <param name="Realisations">In all files.</param>
/// <param name="Times">In each.</param>
/// <param name="Sentence">All of it in one line.</param>
internal sealed record Layout(string Content, TimeAxis Axis, int Realisations, int Times, string Sentence);

/// <summary>The analysis of some files, and how they were read.</summary>
/// <param name="Found">The exponents.</param>
/// <param name="Road">The road's own quantities, if the files hold one.</param>
/// <param name="Layout">What was decided.</param>
/// <param name="Notes">Sentences about what was left out.</param>
internal sealed record Analysed(GrowthAnalysis Found, RoadAnalysis? Road, Layout Layout, string[] Notes);

/// <summary>Several files as the realisations of one surface or road.</summary>
internal sealed class SurfaceReader
{
    private readonly List<DataFile> files = [];
    private readonly DataRequest request;

    private SurfaceReader(IReadOnlyList<string> paths, DataRequest request, Workspace workspace)
    {
        this.request = request;
        var counts = paths.CountBy(path => path.Length == 0 ? "" : Path.GetFullPath(path)).ToList();
        if (counts.Find(same => same.Value > 1).Key is { } twice)
            throw InputFile.Fault(twice, "is given twice, but realisations have to be independent.");
        foreach (string path in paths)
        {
            files.Add(Naming(path, () => DataFile.Read(path, request, workspace, files.FirstOrDefault()?.Rows)));
            if (Difference(files[^1], files[0]) is { } difference)
                throw InputFile.Fault(path, difference);
        }
    }

    private string[] Notes => [.. files.SelectMany(file => file.Notes).Distinct()];

    public static Analysed Analyse(IReadOnlyList<string> paths, DataRequest request)
    {
        using var workspace = new Workspace();
        var reader = new SurfaceReader(paths, request, workspace);
        return Naming<Analysed>(paths[0], reader.files[0].Rows is null ? reader.OfWidths : reader.OfRows);
    }

    private static T Naming<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is LayoutException or SurfaceException)
        {
            throw InputFile.Fault(path, fault.Message);
        }
    }

    private static string? Difference(DataFile file, DataFile first)
    {
        static double[] Times(DataFile one) => one.Widths?.Times ?? one.Rows!.Times ?? [];
        return (file.Rows, first.Rows) switch
        {
            var (own, other) when own?.Axes.Cars != other?.Axes.Cars || own?.HasTime != other?.HasTime =>
                $"holds another kind of data than {first.Path}. --cars and --time-axis say what all files hold.",
            ({ Axes.Cars: not Cars.Positions } own, { } other) when own.Width != other.Width =>
                $"has {Plural.Of(own.Width, "place")} in a row, but {first.Path} has {other.Width}.",
            _ => Times(file).SequenceEqual(Times(first)) ? null : $"has other times than {first.Path}.",
        };
    }

    private Analysed OfWidths()
    {
        WidthTable first = files[0].Widths!;
        double[][] runs = [.. files.SelectMany(file => file.Widths!.Squares)];
        string kind = first.Width.Role == Role.SquaredWidth ? "the squared width W²" : "the width W";
        string sentence = $"Read {first.Width.Title} as {kind}: {Plural.Of(runs.Length, "run")} of "
            + $"{Plural.Of(first.Times.Length, "time")}, which are {first.Time.Title}."
            + (first.Width.Role == Role.Unknown ? " If it holds W², name it W2, or halve β." : "");
        Layout layout = new("widths", TimeAxis.Rows, runs.Length, first.Times.Length, sentence);
        return new(new WidthAnalysis(first.Times, runs), null, layout, Notes);
    }

    private Analysed OfRows()
    {
        Recording first = files[0].Rows!;
        (string Path, IEnumerable<double[]> Rows)[] all =
            [.. files.SelectMany(file => file.Rows!.Realisations, (file, rows) => (file.Path, rows))];
        IEnumerable<T>[] Each<T>(Func<string, IEnumerable<double[]>, IEnumerable<T>> read) =>
            [.. all.Select(one => new Reread<T>(() => read(one.Path, one.Rows)))];
        SurfaceData data = new(first.Width, [])
        {
            Times = first.Times,
            TimeStep = request.TimeStep,
            Spacing = first.Spacing,
            IsPeriodic = request.IsPeriodic,
            Start = request.Start,
            HasTime = first.HasTime,
        };
        try
        {
            if (first.Axes.Cars == Cars.None)
            {
                var gaps = new Gaps();
                SurfaceAnalysis found = new(data with { Realisations = Each(gaps.Marked) });
                return new(found, null, LayoutOf(found, "heights"), [.. Notes, .. gaps.Notes]);
            }

            RoadPositions? positions = first.Axes.Cars == Cars.Positions
                ? new([.. all.Select(one => one.Rows)], request, first.Grid.FollowsCars)
                : null;
            RoadAnalysis road = new(
                data with { Width = positions?.Width ?? data.Width, Spacing = data.Spacing * (positions?.Cell ?? 1) },
                Each((path, rows) => positions?.Cells(rows) ?? RoadCells.Of(path, rows, first.Axes.Cars)));
            string content = positions?.Description
                ?? (first.Axes.Cars == Cars.Speeds ? "the speeds on a road" : "the occupied cells of a road");
            return new(road.Surface, road, LayoutOf(road.Surface, content), [.. Notes, .. road.Notes]);
        }
        catch (SurfaceException fault)
        {
            throw InputFile.Fault(all[fault.Realisation].Path, fault.Message);
        }
    }

    private Layout LayoutOf(SurfaceAnalysis found, string content)
    {
        Recording first = files[0].Rows!;
        Orientation axes = first.Axes;
        (int runs, string places) = (found.Data.Realisations.Count, Plural.Of(found.Data.Width, "place"));
        string size = first.HasTime
            ? $"{Plural.Of(runs, "realisation")} of {found.Scan.Times.Count} times and {places}"
            : $"{Plural.Of(runs, "profile")} of {places}";
        string lines = (first.HasTime ? axes.Time : axes.Runs) < axes.Place ? "row" : "column";
        string way = first.Grid.IsSorted ? ""
            : !first.HasTime ? $" The {lines}s are independent and at one time"
            : axes.Runs >= 0 ? $" Axis {axes.Time + 1} of 3 is time"
            : $" Each {lines} is one time";
        string? times = first.Clock.Source?.Title;
        string sentence = $"Read {first.Grid.Title} as {content}: {size}."
            + (way == "" ? "" : $"{way}{(axes.Reason == "" ? "" : $", since {axes.Reason}")}.")
            + (times is null ? "" : $" The times are {times}.");
        TimeAxis axis = !first.HasTime ? TimeAxis.None : axes.Time < axes.Place ? TimeAxis.Rows : TimeAxis.Columns;
        return new(
            axes.Cars == Cars.None ? "heights" : Words.Name(axes.Cars), axis, runs, found.Scan.Times.Count, sentence);
    }
}
