using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Nasch.Runs.Tables;

/// <summary>
/// Splits lines into trimmed cells. The separator <see cref="Blanks"/> is any run of spaces and tabs.
/// </summary>
internal sealed partial class Cells(char separator)
{
    public const char Blanks = ' ';

    private const int MostRepeats = 10_000_000;

    private readonly CsvConfiguration quoting = new(CultureInfo.InvariantCulture)
    {
        Delimiter = separator.ToString(),
        TrimOptions = TrimOptions.Trim,
        BadDataFound = null,
        BufferSize = 256,
    };

    public char Separator => separator;

    /// <summary>The text of a comment line, or null. A spreadsheet's #N/A is a cell, not a comment.</summary>
    public static string? Comment(string line)
    {
        ReadOnlySpan<char> text = line.AsSpan().TrimStart();
        if (text is not (['#' or '%' or '!' or '@', ..] or ['/', '/', ..]))
            return null;
        string first = (text.IndexOfAny(",;\t| ") is >= 0 and var end ? text[..end] : text).ToString();
        return first.Any(char.IsLetter) && NumberText.IsLost(first) ? null : text.TrimStart("#%!@/ ").ToString();
    }

    /// <summary>Whether a line is a comment, rather than a row that begins with a spreadsheet's ####.</summary>
    public bool IsComment(string line, int width) =>
        Comment(line) is not null && !(Split(line) is var row && row.Length == width && NumberText.IsLost(row[0]));

    public string[] Split(string line)
    {
        if (!line.Contains('"', StringComparison.Ordinal))
        {
            string bare = line.Contains('#', StringComparison.Ordinal) ? TrailingComment().Replace(line, "") : line;
            string[] cells = separator == Blanks
                ? bare.Split([' ', '\t'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                : bare.Split(separator, StringSplitOptions.TrimEntries);
            return bare.Contains('*', StringComparison.Ordinal) ? ExpandRepeats(cells) : cells;
        }

        if (separator == Blanks)
            return [.. QuotedOrBare().Matches(line).Select(match => match.Value.Trim('"').Trim())];
        using var parser = new CsvParser(new StringReader(line), quoting);
        return parser.Read() ? [.. parser.Record!.Select(cell => cell.Trim())] : [];
    }

    /// <summary>Whether the line ends inside a quoted cell, which then goes on in the next line.</summary>
    public bool EndsInQuotes(string line) =>
        separator != Blanks && line.AsSpan().Count('"') % 2 == 1
        && (line.StartsWith('"') || line.Contains($"{separator}\"", StringComparison.Ordinal));

    // Fortran's list-directed output may write three equal values as 3*0.5.
    private static string[] ExpandRepeats(string[] cells)
    {
        List<string> all = [];
        foreach (string cell in cells)
        {
            if (cell.Split('*') is [var times, var value] && NumberText.StandsForNumber(value)
                && int.TryParse(times, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
                && count > 0 && count <= MostRepeats - all.Count)
            {
                all.AddRange(Enumerable.Repeat(value, count));
            }
            else
            {
                all.Add(cell);
            }
        }

        return [.. all];
    }

    [GeneratedRegex("\"[^\"]*\"|[^ \t]+")]
    private static partial Regex QuotedOrBare();

    [GeneratedRegex(@"(?<=[0-9.])[ \t]+#[ \t].*$")]
    private static partial Regex TrailingComment();
}
