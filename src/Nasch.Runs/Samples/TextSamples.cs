using Nasch.Runs.Input;
using Nasch.Runs.Tables;
using Nasch.Samples;

namespace Nasch.Runs.Samples;

/// <summary>Takes samples from CSV or plain columns. A file of one row counts as one column.</summary>
internal sealed class TextSamples : ISampleSource
{
    private const string Remedy = "Give --decimal point or --decimal comma.";
    private const int MostHeadCells = 1_000_000;

    private readonly SampleRequest request;
    private readonly TableFile table;
    private readonly MissingValues missing;
    private readonly TableRow[] head;
    private readonly bool oneRow;
    private int shortRows;

    public TextSamples(SampleRequest request, string text)
    {
        (this.request, missing) = (request, new(request));
        table = new TableFile(request.Path, text, request.Decimal, request.SkipLines);
        int rows = Math.Clamp(MostHeadCells / table.Layout.Width, 2, ISampleSource.HeadRows);
        head = [.. table.LooseRows().Take(rows)];
        oneRow = head.Length == 1 && request.Column is null;
        Names = oneRow ? [""] : table.Names;
    }

    public string[] Names { get; }

    public IEnumerable<string> Notes =>
        [.. table.Notes(), .. missing.Notes, .. shortRows > 0 ? [$"Rows that end early: {shortRows}."] : (string[])[]];

    public bool HoldsNumbers(int column) => oneRow || table.Layout.Numeric[column];

    public bool HoldsText(int column) => !HoldsNumbers(column) && head.Any(row => row[column].Length > 0);

    public double[] Head(int column)
    {
        double[] values = Parse(request.Decimal ?? DecimalMark.Point);
        return request.Decimal is null && values.Any(double.IsNaN) ? Parse(DecimalMark.Comma) : values;

        double[] Parse(DecimalMark mark) => [.. head.Select(row => NumberText.Parse(row[column], mark))];
    }

    public SampleTable Read(int[] columns, bool pooled)
    {
        var numbers = new NumberColumn(table, request.Decimal, Remedy);
        if (oneRow || (pooled && Wraps()))
        {
            foreach (TableRow row in table.LooseRows())
            {
                foreach (string cell in row.Cells[..Filled(row)])
                    Add(numbers, row.Line, cell);
            }

            return new(numbers.ToArray());
        }

        int last = columns.LastOrDefault(HoldsNumbers);
        foreach (TableRow row in table.Rows(mayEndEarly: pooled))
        {
            int filled = pooled ? Filled(row) : int.MaxValue;
            shortRows += filled <= last ? 1 : 0;
            foreach (int column in columns)
            {
                if (column < filled)
                    Add(numbers, row.Line, row[column]);
                else
                    numbers.AddGap();
            }
        }

        return new(numbers.ToArray(), columns.Length);
    }

    private static int Filled(TableRow row) => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1;

    // Lines of uneven length hold one array, unless a header or an index shows that they are meant as a table.
    private bool Wraps()
    {
        if (table.Layout is { Header: not null, HeaderIsComment: false, Width: > 1 }
            || (head.Length >= IndexColumns.FewestAtEdge && IndexColumns.IsAxis(Head(0))))
        {
            return false;
        }

        int balance = 0;
        foreach (TableRow row in table.LooseRows())
        {
            if (Filled(row) > table.Layout.Width)
                return true;
            balance += row.Cells.Length >= table.Layout.Width ? 1 : -1;
        }

        return balance <= 0;
    }

    private void Add(NumberColumn numbers, int line, string cell)
    {
        if (!numbers.TryAdd(line, cell))
        {
            if (cell.Length > 0 && !NumberText.IsLost(cell))
                throw InputFile.Fault(request.Path, line, $"{NumberText.Explain(cell)}.");
            missing.Add($"line {line}", NumberText.Explain(cell));
            numbers.AddGap();
        }

        SampleFile.CheckCount(request.Path, numbers.Count);
    }
}
