using System.Text.RegularExpressions;
using Nasch.Runs.Input;

namespace Nasch.Runs.Tables;

/// <summary>Where a table's rows begin, and what its columns are.</summary>
/// <param name="FirstLine">The line of the first row. Those above it are titles, comments and the header.</param>
/// <param name="Numeric">For each column, whether it mostly holds numbers.</param>
/// <param name="Header">The names of the columns, if the file has any.</param>
/// <param name="HeaderIsComment">Whether the names come from a comment, which may be mere prose.</param>
internal sealed partial record TableLayout(int FirstLine, bool[] Numeric, TableRow? Header, bool HeaderIsComment)
{
    private const int FewestCounted = 8;

    public int Width => Numeric.Length;

    public static TableLayout Detect(string path, IReadOnlyList<TextLine> head, Cells cells)
    {
        TableRow[] rows = [.. head.Where(line => Cells.Comment(line.Text) is null)
            .Select(line => new TableRow(line.Number, cells.Split(line.Text)))];
        TableRow[] withNumbers = [.. rows.Where(row => row.Cells.Any(HoldsValue))];
        if (withNumbers.Length == 0)
            throw InputFile.Fault(path, head.Count == 0 ? "is empty." : "holds no rows of numbers.");

        // Of equally common widths the later wins, since titles come first.
        TableRow[] usual =
            [.. withNumbers.GroupBy(row => row.Cells.Length).MaxBy(same => (same.Count(), same.Last().Line))!];
        bool[] numeric = [.. Enumerable.Range(0, usual[0].Cells.Length).Select(column =>
            usual.Count(row => NumberText.StandsForNumber(row[column])) is > 0 and var count
            && 2 * count >= usual.Count(row => row[column].Length > 0))];

        int first = Array.FindIndex(rows, row => IsRow(row, numeric) && !CountsBesideNames(row, numeric));
        if (first < 0)
            throw InputFile.Fault(path, "holds no rows of numbers.");
        if (IsCountingHeader(rows.AsSpan(first)))
            return new(rows[first + 1].Line, numeric, null, false);

        TextLine[] above = [.. head.Where(line => line.Number < rows[first].Line)];
        if (BestHeader(above.Where(line => Cells.Comment(line.Text) is null), cells, numeric.Length) is { } header)
        {
            // Below the header, a damaged row must not pass for a title. A dash there is the unit of a pure number.
            TextLine? damaged = above.FirstOrDefault(line => line.Number > header.Line
                && !cells.IsComment(line.Text, numeric.Length) && cells.Split(line.Text).Any(HoldsValue));
            return new(damaged?.Number ?? rows[first].Line, numeric, header, false);
        }

        IEnumerable<TextLine> comments =
            from line in above
            let text = Cells.Comment(line.Text)
            where text is not null
            select line with { Text = text };
        return new(rows[first].Line, numeric, BestHeader(comments, cells, numeric.Length), true);
    }

    private static bool HoldsValue(string cell) => cell != "-" && NumberText.StandsForNumber(cell);

    private static bool IsRow(TableRow row, bool[] numeric)
    {
        string[] due = [.. row.Cells.Where((cell, column) => numeric.ElementAtOrDefault(column) && cell.Length > 0)];
        return due.Length > 0 && ((due.All(NumberText.StandsForNumber) && due.Any(HoldsValue))
            || (row.Cells.Length == numeric.Length && StartsLikeNumber().IsMatch(due[0])));
    }

    // As when a column of times is added to a table whose own columns pandas has numbered.
    private static bool CountsBesideNames(TableRow row, bool[] numeric)
    {
        string[] numbers = Array.FindAll(row.Cells, NumberText.IsNumber);
        return numbers.Length >= FewestCounted && numbers.Index().All(at => at.Item == Words.Of($"{at.Index}"))
            && row.Cells.Where((cell, column) => numeric.ElementAtOrDefault(column) && cell.Length > 0).Any(IsName);
    }

    // pandas heads unnamed columns 0, 1, 2, and each level of its index with nothing. A series has one column.
    private static bool IsCountingHeader(ReadOnlySpan<TableRow> rows)
    {
        if (rows.Length < 2)
            return false;
        bool indexed = rows[0][0].Length == 0;
        string[] names = [.. rows[0].Cells.SkipWhile(cell => cell.Length == 0)];
        return names.SequenceEqual(Enumerable.Range(0, names.Length).Select(name => Words.Of($"{name}")))
            && (indexed
                ? rows[1][0] == "0" || names.Length < FewestCounted
                : rows[1..].ToArray().All(row => row[0].Contains('.', StringComparison.Ordinal)));
    }

    private static TableRow? BestHeader(IEnumerable<TextLine> lines, Cells cells, int width) => lines
        .Select(line => new TableRow(line.Number, Names(line.Text, cells, width)))
        .Where(row => row.Cells.Length > 0)
        .MaxBy(row => (row.Cells.Count(IsName), row.Line));

    // A row of units, such as [m], names nothing.
    private static bool IsName(string cell) => cell is [not ('[' or '(' or '-'), ..] && !NumberText.IsNumber(cell);

    private static string[] Names(string line, Cells cells, int width)
    {
        string[] names = cells.Split(line);
        if (names.Length == width)
            return names;

        // R leaves out the name of the column that names the rows.
        if (names.Length == width - 1 && line.StartsWith('"') && cells.Separator == Cells.Blanks)
            return ["", .. names];
        if (cells.Separator != Cells.Blanks)
        {
            // Rows may end in a separator that the header lacks, and NumPy's header is free text.
            if (names.Length > 1 && Math.Abs(names.Length - width) == 1
                && names.All(name => name.Length == 0 || IsName(name)))
            {
                return names;
            }

            names = new Cells(Cells.Blanks).Split(line);
        }

        string[] apart = WideGap().Split(line.Trim());
        return names.Length == width ? names : apart.Length == width ? apart : [];
    }

    [GeneratedRegex(@"^[-+−]?[.,]?[0-9]")]
    private static partial Regex StartsLikeNumber();

    [GeneratedRegex(@" {2,}|\t+|, *")]
    private static partial Regex WideGap();
}
