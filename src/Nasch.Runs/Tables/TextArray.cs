using System.Runtime.InteropServices;
using Nasch.Runs.Arrays;
using Nasch.Runs.Input;

namespace Nasch.Runs.Tables;

/// <summary>A table of text as an array. It is parsed once, and its numbers are kept in the workspace.</summary>
internal sealed class TextArray
{
    private const int HeadRows = 64, HeadCells = 2000;

    private readonly TableFile table;
    private readonly DecimalMark mark;

    // For each column of text, the number that stands for each of its labels.
    private readonly Dictionary<string, int>?[] labels;

    public TextArray(string path, DecimalMark? given, int skipLines, Workspace workspace)
    {
        table = TableFile.Streamed(path, given, skipLines);
        TableRow[] head =
            [.. table.LooseRows().Take(Math.Clamp(HeadRows * HeadCells / table.Layout.Width, 2, HeadRows))];
        mark = MarkOf(head, given);
        bool HoldsText(int column) => !table.Layout.Numeric[column]
            && head.Any(row => row[column].Length > 0 && !NumberText.StandsForNumber(row[column]));
        int width = table.Layout.Width;
        labels =
            [.. Enumerable.Range(0, width).Select(column => HoldsText(column) ? new Dictionary<string, int>() : null)];

        // Rows may end in a separator, which leaves a last column that is empty and has no name.
        long start = workspace.Used;
        double[] values = new double[width];
        string[] names = table.Names;
        (int rows, bool usesLast) = (0, names[^1].Length > 0 || width == 1);
        int fewest = Array.LastIndexOf(table.Layout.Numeric, true) + 1;
        foreach (TableRow row in table.Rows())
        {
            if (row.Cells.Length < fewest)
                throw InputFile.Fault(path, row.Line, $"most rows have {width} columns, but this has fewer.");
            for (int column = 0; column < width; column++)
                values[column] = Number(row, column);
            workspace.Append(MemoryMarshal.AsBytes(values.AsSpan()));
            usesLast |= row[width - 1].Length > 0;
            rows++;
        }

        int used = usesLast ? width : width - 1;
        Values = FlatArray.InRows([rows, width], Element.Double, workspace.Read, start) with
        {
            Shape = [rows, used],
            ColumnNames = names[..used],
            TextColumns = [.. Enumerable.Range(0, used).Where(column => labels[column] is not null)],
        };
    }

    public NamedArray Values { get; }

    /// <summary>The lines that were passed over.</summary>
    public IEnumerable<string> Notes => table.Notes();

    private DecimalMark MarkOf(TableRow[] head, DecimalMark? given)
    {
        var numbers = new NumberColumn(table, given, "Give --decimal point or --decimal comma.");
        string[] cells = [.. head.SelectMany(row => row.Cells.Where(cell => numbers.TryAdd(row.Line, cell)))];
        return numbers.ToArray().SequenceEqual(cells.Select(cell => NumberText.Parse(cell, DecimalMark.Point)))
            ? given ?? DecimalMark.Point
            : DecimalMark.Comma;
    }

    private double Number(TableRow row, int column)
    {
        string cell = row[column];
        if (labels[column] is { } known)
            return known.TryAdd(cell, known.Count) ? known.Count - 1 : known[cell];
        if (cell.Length == 0)
            return double.NaN;
        double number = NumberText.Parse(cell, mark);
        return !double.IsNaN(number) || NumberText.IsLost(cell)
            ? number
            : throw InputFile.Fault(table.Path, row.Line, $"in column {column + 1}, {NumberText.Explain(cell)}.");
    }
}
