using System.Text.RegularExpressions;
using Nasch.Runs.Input;

namespace Nasch.Runs.Tables;

/// <summary>Finds what separates the cells of a table, from its first lines.</summary>
internal static partial class Separators
{
    public static Cells Detect(string path, IReadOnlyList<TextLine> head, DecimalMark? mark, string? remedy = null)
    {
        TextLine[] lines =
            [.. head.Where(line => Cells.Comment(line.Text) is null && line.Text.Any(char.IsAsciiDigit))];

        // These are never part of a number, so they separate wherever they are common.
        foreach (Cells cells in ";\t|".Select(separator => new Cells(separator)))
        {
            int having = lines.Count(line => line.Text.Contains(cells.Separator, StringComparison.Ordinal));
            if (2 * having >= lines.Length && DigitsRead(cells, lines) > 0 && !OnlyAligns(cells, lines))
                return cells;
        }

        Cells commas = new(','), blanks = new(Cells.Blanks);
        TextLine[] rows = [.. lines.Where(line => commas.Split(line.Text).Any(NumberText.IsNumber))];
        if (!rows.Any(row => row.Text.Contains(',', StringComparison.Ordinal)))
            return blanks;

        string? above = head.LastOrDefault(line => line.Number < rows[0].Number)?.Text;
        int width = commas.Split(rows[0].Text).Length;
        if (width > 1 && above is not null && commas.Split(above).Length == width
            && (mark != DecimalMark.Comma || width > 2))
        {
            return commas;
        }

        int lead = DigitsRead(commas, lines) - DigitsRead(blanks, lines);
        if (lead != 0)
            return lead > 0 ? commas : blanks;

        // What is left looks like 3,25: two whole numbers, or one with a decimal comma.
        if (mark is not null)
            return mark == DecimalMark.Point ? commas : blanks;
        if ((above is not null && Cells.Comment(above) is null && blanks.Split(above).Length == 1)
            || rows.Any(row => OnlyDecimalComma().IsMatch(row.Text)))
        {
            return blanks;
        }

        TextLine doubtful = rows.First(row => row.Text.Contains(',', StringComparison.Ordinal));
        throw InputFile.Fault(
            path,
            doubtful.Number,
            $"{InputFile.Quote(doubtful.Text)} may be two columns, or one number with a decimal comma. "
            + (remedy ?? "Give --decimal point or --decimal comma."));
    }

    // Tabs may pad plain columns, alone or mixed with spaces.
    private static bool OnlyAligns(Cells cells, TextLine[] lines)
    {
        return cells.Separator == '\t'
            && (lines.Any(line => SpacedNumbers().IsMatch(line.Text)) || (!Even(cells) && Even(new(Cells.Blanks))));

        bool Even(Cells by) => lines.Select(line => by.Split(line.Text).Length).Distinct().Count() == 1;
    }

    private static int DigitsRead(Cells cells, IEnumerable<TextLine> lines) =>
        lines.SelectMany(line => cells.Split(line.Text)).Where(NumberText.IsNumber)
            .Sum(cell => cell.Count(char.IsAsciiDigit));

    // Two numbers that only spaces separate, between tabs.
    [GeneratedRegex(@"(^|\t) *[-+.0-9eE]*[0-9] +[-+.0-9eE]*[0-9] *(\t|$)")]
    private static partial Regex SpacedNumbers();

    // No program writes a whole number as -0 or 05.
    [GeneratedRegex("^ *\"?(-0,|[+-]?[0-9]+,0[0-9])")]
    private static partial Regex OnlyDecimalComma();
}
