using Nasch.Runs.Input;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>Several files as the realisations of one surface.</summary>
internal sealed class SurfaceReader
{
    private readonly (string Path, HeightFile File)[] files;

    public SurfaceReader(IReadOnlyList<string> paths, HeightRequest request)
    {
        var counts = paths.CountBy(path => path.Length == 0 ? "" : Path.GetFullPath(path)).ToList();
        if (counts.Find(same => same.Value > 1).Key is { } twice)
            throw InputFile.Fault(twice, "is given twice, but realisations have to be independent.");
        files = [.. paths.Select(path => (path, Reading(path, () => HeightFile.Open(path, request))))];
        foreach ((string path, HeightFile file) in files.Where(one => one.File.Width != Width))
            throw InputFile.Fault(path, $"has {file.Width} places in a row, but {files[0].Path} has {Width}.");
    }

    public IEnumerable<string> Notes => files.SelectMany(one => one.File.Notes()).Distinct();

    private int Width => files[0].File.Width;

    /// <summary>The settings are completed with the rows, and with the times that the files hold.</summary>
    public SurfaceAnalysis Analyse(SurfaceData settings, bool areCells)
    {
        (string Path, IEnumerable<double[]> Rows)[] all =
            [.. files.SelectMany(one => one.File.Realisations, (one, rows) => (one.Path, Guarded(one.Path, rows)))];
        try
        {
            return new(settings with
            {
                Width = Width,
                Realisations =
                    [.. all.Select(one => areCells ? Heights(one.Path, one.Rows, settings.IsPeriodic) : one.Rows)],
                Times = () => settings.Times() ?? SharedTimes(),
                HasLevels = !areCells,
            });
        }
        catch (SurfaceException fault)
        {
            throw InputFile.Fault(all[fault.Realisation].Path, fault.Message);
        }
    }

    /// <summary>
    /// As for a road: down by one across a particle, and up across a hole. A ring is levelled so that it closes.
    /// </summary>
    private static IEnumerable<double[]> Heights(string path, IEnumerable<double[]> rows, bool isPeriodic)
    {
        foreach ((int row, double[] cells) in rows.Index())
        {
            double height = 0;
            for (int cell = 0; cell < cells.Length; cell++)
            {
                height += cells[cell] is 0 or 1
                    ? 1 - (2 * cells[cell])
                    : throw InputFile.Fault(
                        path, Words.Of($"--occupied takes 0 and 1, but index ({row}, {cell}) holds {cells[cell]}."));
                cells[cell] = height;
            }

            yield return Profiles.Level(cells, isPeriodic ? height / cells.Length : 0);
        }
    }

    private static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception damage) when (damage is InvalidDataException or EndOfStreamException)
        {
            throw InputFile.Fault(path, $"is damaged or cut short: {damage.Message}");
        }
    }

    private static IEnumerable<double[]> Guarded(string path, IEnumerable<double[]> rows)
    {
        using IEnumerator<double[]> next = rows.GetEnumerator();
        while (Reading(path, next.MoveNext))
            yield return next.Current;
    }

    private IReadOnlyList<double>? SharedTimes()
    {
        IReadOnlyList<double>? first = files[0].File.Times();
        foreach ((string path, _) in files.Where(one => !(one.File.Times() ?? []).SequenceEqual(first ?? [])))
            throw InputFile.Fault(path, $"has other times than {files[0].Path}.");
        return first;
    }
}
