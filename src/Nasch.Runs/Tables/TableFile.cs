using System.Text.RegularExpressions;
using Nasch.Runs.Input;

namespace Nasch.Runs.Tables;

/// <summary>A table of text: CSV or plain columns. Every line is a row, an error, or counted in the notes.</summary>
internal sealed partial class TableFile
{
    public const int MostBytes = 250_000_000;

    private const int HeadLines = 1000, MostLinesInCell = 100, StreamedHead = 1 << 20, FewestHeadLines = 3;

    private readonly IEnumerable<TextLine> text;
    private readonly Cells cells;
    private (int Blank, int Comment, int Header) passed;

    /// <summary>The first <paramref name="skip"/> lines are not looked at.</summary>
    /// <remarks>The remedy is for a doubt about the decimal mark, where no flag can settle it.</remarks>
    public TableFile(string path, string text, DecimalMark? mark, int skip = 0, string? remedy = null)
        : this(path, TextLine.Of(text).Skip(skip), mark, long.MaxValue, remedy) { }

    private TableFile(
        string path, IEnumerable<TextLine> text, DecimalMark? mark, long headCharacters, string? remedy = null)
    {
        Path = path;
        this.text = RowLabels.Join(path, PrintedRoad.Spell(PrintedLists.Unwrap(path, text)), mark);
        cells = Separators.Detect(path, Head(this.text, headCharacters), mark, remedy);
        Layout = TableLayout.Detect(path, Head(Records(this.text), headCharacters), cells);
    }

    public string Path { get; }

    public TableLayout Layout { get; }

    public char Separator => cells.Separator;

    /// <summary>The name of each column, or "".</summary>
    public string[] Names => [.. Enumerable.Range(0, Layout.Width).Select(column => Layout.Header?[column] ?? "")];

    /// <summary>
    /// A table that is read from its file on each pass. Its rows may be long, so few of them set the layout.
    /// </summary>
    public static TableFile Streamed(string path, DecimalMark? mark, int skip) => new(
        path,
        InputFile.ReadLines(path).Select((line, index) => new TextLine(index + 1, line)).Skip(skip),
        mark,
        StreamedHead);

    /// <summary>Whether a row or a column of this name sums up others.</summary>
    public static bool IsTotal(string name) => Total().IsMatch(name);

    /// <summary>The rows, all checked to fit the columns.</summary>
    public IEnumerable<TableRow> Rows(bool mayEndEarly = false)
    {
        TableRow? first = null;
        foreach (TableRow row in LooseRows())
        {
            if (!mayEndEarly || row.Cells.Length > Layout.Width)
                CheckWidth(row);
            CheckLabel(row, first ??= row);
            yield return row;
        }
    }

    /// <summary>The rows, of any width.</summary>
    public IEnumerable<TableRow> LooseRows()
    {
        passed = default;
        int blanks = 0;
        foreach (TextLine line in Records(text.SkipWhile(line => line.Number < Layout.FirstLine)))
        {
            if (line.IsBlank)
            {
                blanks++;
                continue;
            }

            (passed.Blank, blanks) = (passed.Blank + blanks, 0);
            if (cells.IsComment(line.Text, Layout.Width))
            {
                passed.Comment++;
                continue;
            }

            string[] row = cells.Split(line.Text);
            if (Layout is { Header: { } header, HeaderIsComment: false } && row.SequenceEqual(header.Cells))
                passed.Header++;
            else
                yield return new(line.Number, row);
        }
    }

    /// <summary>
    /// What the last pass over the rows left out, other than blank lines and comments around the table.
    /// </summary>
    public IEnumerable<string> Notes()
    {
        TextLine[] titles = [.. text.TakeWhile(line => line.Number < Layout.FirstLine)
            .Where(line => !line.IsBlank && Cells.Comment(line.Text) is null)];
        if (titles.Length > 0)
        {
            string quoted = string.Join(", ", titles.Take(3).Select(line => InputFile.Quote(line.Text.Trim())));
            string more = titles.Length > 3 ? " and more" : "";
            yield return $"The rows begin on line {Layout.FirstLine}, below {quoted}{more}.";
        }

        (string Kind, int Count)[] kinds =
            [("blank lines", passed.Blank), ("comments", passed.Comment), ("repeats of the header", passed.Header)];
        foreach ((string kind, int count) in kinds.Where(kind => kind.Count > 0))
            yield return $"Passed over {kind} among the rows: {count}.";
    }

    private static TextLine[] Head(IEnumerable<TextLine> lines, long characters) =>
    [
        .. lines.Where(line => !line.IsBlank).Take(HeadLines)
            .TakeWhile((line, index) => (characters -= line.Text.Length) > 0 || index < FewestHeadLines),
    ];

    // The lines, joined where a quoted cell spans several.
    private IEnumerable<TextLine> Records(IEnumerable<TextLine> source)
    {
        using IEnumerator<TextLine> lines = source.GetEnumerator();
        while (lines.MoveNext())
        {
            TextLine record = lines.Current;
            for (int joined = 0; cells.EndsInQuotes(record.Text) && Cells.Comment(record.Text) is null; joined++)
            {
                record = joined < MostLinesInCell && lines.MoveNext()
                    ? record with { Text = $"{record.Text}\n{lines.Current.Text}" }
                    : throw InputFile.Fault(Path, record.Number, "a quotation mark is never closed.");
            }

            yield return record;
        }
    }

    private void CheckWidth(TableRow row)
    {
        // Between blanks, a missing cell shifts its neighbours; between separators it only leaves the end empty.
        int width = Layout.Width, count = row.Cells.Length;
        if (count != width && (Separator == Cells.Blanks || row.Cells.Skip(width).Any(cell => cell.Length > 0)))
        {
            string shown = InputFile.Quote(string.Join(Separator, row.Cells.Take(30)));
            throw InputFile.Fault(Path, row.Line, $"most rows have {width} columns, but {shown} has {count}.");
        }
    }

    // A row of totals has good numbers in every column but the first.
    private void CheckLabel(TableRow row, TableRow first)
    {
        const string Remedy = "Remove the row if it is not data.";
        if (Layout.Width == 1 || row[0] is not [var initial, ..] || !char.IsLetter(initial))
            return;
        if (Layout.Numeric[0] && !NumberText.IsLost(row[0]))
            throw InputFile.Fault(Path, row.Line, $"{NumberText.Explain(row[0])}. {Remedy}");
        if (IsTotal(row[0]) && !IsTotal(first[0]))
            throw InputFile.Fault(Path, row.Line, $"{InputFile.Quote(row[0])} seems to sum up other rows. {Remedy}");
    }

    [GeneratedRegex(@"^((grand |sub)?totals?|sum|summe|mean|average|avg|median|std|stdev):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();
}
