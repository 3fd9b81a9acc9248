using Nasch.Runs.Arrays;
using Nasch.Runs.Containers;
using Nasch.Runs.Input;
using Nasch.Runs.Tables;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>One file of <c>nasch analyse</c>. It holds rows in time, or else only widths.</summary>
/// <param name="Path">Its name.</param>
/// <param name="Rows">Its rows, if it has them.</param>
/// <param name="Widths">Its widths, if it has no rows.</param>
/// <param name="Notes">Sentences about what was left out.</param>
internal sealed record DataFile(string Path, Recording? Rows, WidthTable? Widths, string[] Notes)
{
    /// <summary>The one path for all formats: named arrays, the one that holds the data, and then its axes.</summary>
    public static DataFile Read(string path, DataRequest request, Workspace workspace, Recording? earlier)
    {
        IReadOnlyList<NamedArray>? arrays = Container.Open(path, workspace);
        TextArray? text = arrays is null ? new(path, request.Decimal, request.SkipLines, workspace) : null;
        arrays ??= [text!.Values];
        string[] notes = [.. text?.Notes ?? []];

        // In a file of one table, --dataset may name a column.
        NamedArray array = request.Dataset is { } name && arrays is not [{ Name: "" }]
            ? ArrayChoice.Named(path, arrays, name)
            : ArrayChoice.Table(path, arrays) ?? Vector(path, arrays);
        RecordTable? records = array.LongAxes.Length == 1
            ? RecordTable.Of(
                ArrayChoice.Beside(arrays, array),
                request with { Dataset = request.Dataset is null ? null : array.Name })
            : RecordTable.Of(array, request);
        if (request.Dataset is { } wanted && arrays is [{ Name: "" }] && records?.Chosen is null)
        {
            throw new LayoutException(records is null
                ? "holds one table, so --dataset has nothing to choose from."
                : $"has no column {InputFile.Quote(wanted)}, only {records.Listed}.");
        }

        if (records is { HoldsWidths: true })
            return new(path, null, WidthTable.Of(records), notes);
        Grid grid = records is null ? Grid.Of(path, array, arrays, request) : Pivot.Of(records, request);
        var rows = new Recording(grid, request, workspace, earlier);
        Column? lane = records?.Columns.FirstOrDefault(column => Spelling.Fold(column.Name) == "lane");
        string[] lanes = lane?.Numbers.Distinct().Count() > 1 ? ["The cars of all lanes are added up."] : [];
        return new(path, rows, null, [.. notes, .. rows.Notes, .. lanes]);
    }

    /// <summary>Where no array has rows: the times, or else the longest.</summary>
    private static NamedArray Vector(string path, IReadOnlyList<NamedArray> arrays)
    {
        NamedArray[] vectors = [.. arrays.Where(array => array.LongAxes.Length == 1)];
        NamedArray? times = Array.Find(
            vectors, vector => Roles.Of(vector.Name) == Role.Time && ArrayChoice.Beside(arrays, vector).Length > 1);
        return times ?? (vectors.Length < SurfaceScan.FewestRows
            ? arrays.MaxBy(array => (Roles.Of(array.Name) == Role.Height, Box.Whole(array.Shape).Size))!
            : throw InputFile.Fault(
                path,
                $"holds the vectors {ArrayChoice.Listed(vectors)}, and no array with a row for each time. Save them "
                + "stacked."));
    }
}
