using Nasch.Runs.Input;

namespace Nasch.Runs.Tables;

/// <summary>A table of text: CSV or plain columns. Every line is a row, an error, or counted in the notes.</summary>
internal sealed class TableFile
{
    public const int MostBytes = 250_000_000;

    private const int HeadLines = 1000, MostLinesInCell = 100;

    private readonly string text;
    private readonly int skip;
    private readonly Cells cells;
    private (int Blank, int Comment, int Header) passed;

    /// <summary>The first <paramref name="skip"/> lines are not looked at.</summary>
    public TableFile(string path, string text, DecimalMark? mark, int skip = 0)
    {
        (Path, this.text, this.skip) = (path, text, skip);
        TextLine[] head = [.. TextLine.Of(text).Skip(skip).Where(line => !line.IsBlank).Take(HeadLines)];
        cells = Separators.Detect(path, head, mark);
        Layout = TableLayout.Detect(path, head, cells);
    }

    public string Path { get; }

    public TableLayout Layout { get; }

    public char Separator => cells.Separator;

    /// <summary>The name of each column, or "".</summary>
    public string[] Names => [.. Enumerable.Range(0, Layout.Width).Select(column => Layout.Header?[column] ?? "")];

    /// <summary>The rows, all checked to fit the columns.</summary>
    public IEnumerable<TableRow> Rows() => LooseRows().Select(Checked);

    /// <summary>The rows, of any width.</summary>
    public IEnumerable<TableRow> LooseRows()
    {
        passed = default;
        int blanks = 0;
        using IEnumerator<TextLine> lines = TextLine.Of(text).Skip(Layout.FirstLine - 1).GetEnumerator();
        while (lines.MoveNext())
        {
            TextLine line = lines.Current;
            if (line.IsBlank)
            {
                blanks++;
                continue;
            }

            (passed.Blank, blanks) = (passed.Blank + blanks, 0);
            if (Cells.Comment(line.Text) is not null)
            {
                passed.Comment++;
                continue;
            }

            string[] row = cells.Split(Whole(lines));
            if (Layout is { Header: { } header, HeaderIsComment: false } && row.SequenceEqual(header.Cells))
                passed.Header++;
            else
                yield return new(line.Number, row);
        }
    }

    /// <summary>What the last pass over the rows left out, other than blank lines and comments around the table.</summary>
    public IEnumerable<string> Notes()
    {
        TextLine[] titles = [.. TextLine.Of(text).Take(Layout.FirstLine - 1).Skip(skip)
            .Where(line => !line.IsBlank && Cells.Comment(line.Text) is null)];
        if (titles.Length > 0)
        {
            string quoted = string.Join(", ", titles.Take(3).Select(line => InputFile.Quote(line.Text.Trim())));
            yield return $"The rows begin on line {Layout.FirstLine}, below {quoted}{(titles.Length > 3 ? " and more" : "")}.";
        }

        (string Kind, int Count)[] kinds =
            [("blank lines", passed.Blank), ("comments", passed.Comment), ("repeats of the header", passed.Header)];
        foreach ((string kind, int count) in kinds.Where(kind => kind.Count > 0))
            yield return $"Passed over {kind} among the rows: {count}.";
    }

    private string Whole(IEnumerator<TextLine> lines)
    {
        (int start, string record) = lines.Current;
        for (int joined = 0; cells.EndsInQuotes(record); joined++)
        {
            record = joined < MostLinesInCell && lines.MoveNext()
                ? $"{record}\n{lines.Current.Text}"
                : throw InputFile.Fault(Path, start, "a quotation mark is never closed.");
        }

        return record;
    }

    private TableRow Checked(TableRow row)
    {
        // Between blanks, a missing cell shifts its neighbours; between separators it only leaves the end empty.
        int width = Layout.Width, count = row.Cells.Length;
        if (count != width && (Separator == Cells.Blanks || row.Cells.Skip(width).Any(cell => cell.Length > 0)))
        {
            string shown = InputFile.Quote(string.Join(Separator, row.Cells.Take(30)));
            throw InputFile.Fault(Path, row.Line, $"most rows have {width} columns, but {shown} has {count}.");
        }

        // A row of totals has numbers in every column but the first.
        return width > 1 && Layout.Numeric[0] && row[0] is [var initial, ..] && char.IsLetter(initial) && !NumberText.IsLost(row[0])
            ? throw InputFile.Fault(Path, row.Line, $"{NumberText.Explain(row[0])}. Remove the row if it is not data.")
            : row;
    }
}
