using Nasch.Runs.Input;
using Nasch.Runs.Samples;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Surfaces;

/// <summary>
/// Rows from a table of text, less a first column of times, a header of places and a last column of formats.
/// </summary>
internal sealed class TextHeights
{
    private const int HeadRows = 64, HeadCells = 2000;

    private readonly TableFile table;
    private readonly DecimalMark mark;
    private readonly int first, width, skipped;
    private readonly bool hasTimes;
    private List<double> times = [];

    public TextHeights(string path, HeightRequest request)
    {
        table = TableFile.Streamed(path, request.Decimal, request.SkipLines);
        string[][] head =
            [.. table.LooseRows().Take(HeadRows).Select(row => row.Cells[..Math.Min(row.Cells.Length, HeadCells)])];
        mark = MarkOf(head, request.Decimal);
        double[] Numbers(IEnumerable<string> cells) => [.. cells.Select(cell => NumberText.Parse(cell, mark))];

        // A corner that is no number, or a row that rises evenly, shows a header of places.
        double[] top = Numbers(head[0].Skip(1));
        skipped = top.Length >= IndexColumns.FewestAtEdge && IndexColumns.IsAxis(top) && top[1] > top[0] && top[0] >= 0
            ? 1
            : 0;
        double[] column = Numbers(head.Skip(skipped).Select(row => row[0]));
        bool isNamed = HeightFile.TimeNames.Contains(Spelling.Fold(table.Names[0].Split('(', '[')[0].Trim()));
        first = isNamed || (column.Length > 0 && IndexColumns.IsIndex(column, "", first: true)) ? 1 : 0;
        hasTimes = isNamed || (first == 1 && !column.SequenceEqual(column.Select((_, row) => (double)row)));
        width = Array.FindLastIndex(table.Layout.Numeric, isNumber => isNumber) + 1 - first
            - (table.Names[^1] == "format" ? 1 : 0);
    }

    public HeightFile File => new(width, [Rows()]) { Times = () => hasTimes ? times : null, Notes = Notes };

    private DecimalMark MarkOf(string[][] head, DecimalMark? given)
    {
        var numbers = new NumberColumn(table, given, "Give --decimal point or --decimal comma.");
        string[] cells = [.. head.SelectMany(row => row).Where(cell => numbers.TryAdd(table.Layout.FirstLine, cell))];
        return numbers.ToArray().SequenceEqual(cells.Select(cell => NumberText.Parse(cell, DecimalMark.Point)))
            ? given ?? DecimalMark.Point
            : DecimalMark.Comma;
    }

    private IEnumerable<string> Notes() =>
    [
        .. table.Notes(),
        .. skipped == 0 ? [] : new[] { "Left out the first row, which advances in even steps as an axis does." },
        .. first == 0
            ? []
            : new[] { hasTimes ? "The first column holds the times." : "Left out the first column, an index." },
    ];

    private IEnumerable<double[]> Rows()
    {
        double[] heights = new double[width];
        List<double> read = [];
        int columns = table.Layout.Width;
        foreach (TableRow row in table.Rows().Skip(skipped))
        {
            if (row.Cells.Length < first + width)
                throw InputFile.Fault(table.Path, row.Line, $"most rows have {columns} columns, but this has fewer.");
            for (int place = 0; place < width; place++)
                heights[place] = Number(row, first + place);
            if (hasTimes)
                read.Add(Number(row, 0));
            yield return heights;
        }

        times = read;
    }

    private double Number(TableRow row, int column) =>
        NumberText.Parse(row[column], mark) is not double.NaN and var number
        ? number
        : throw InputFile.Fault(table.Path, row.Line, $"in column {column + 1}, {NumberText.Explain(row[column])}.");
}
