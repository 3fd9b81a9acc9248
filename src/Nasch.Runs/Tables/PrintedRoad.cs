using System.Text.RegularExpressions;

namespace Nasch.Runs.Tables;

/// <summary>
/// A road as programs print it, with a letter for each cell: <c>..3...0.1</c>, <c>0010011</c> or <c>__#_##</c>. It
/// becomes a plain row, with −1 for an empty cell, and 1 for a car whose speed is not shown.
/// </summary>
internal static partial class PrintedRoad
{
    private const int HeadLines = 16;
    private const string Empty = "._-·";

    public static IEnumerable<TextLine> Spell(IEnumerable<TextLine> lines)
    {
        string[] head = [.. lines.Where(line => !line.IsBlank).Take(HeadLines).Select(line => line.Text)];

        // A ruler under a title is no road, and nor is a number with many digits.
        if (2 * head.Count(line => Road().IsMatch(line) && !Decimal().IsMatch(line)) > head.Length)
            return lines.Select(line => Road().Match(line.Text) is { Success: true } road ? Spelled(line, road) : line);

        // Between separators a dot may also mark a height that is missing.
        return head.Any(line => Cells.Comment(line) is null && LoneDot().IsMatch(line))
            ? lines.Select(line => line with { Text = LoneDot().Replace(line.Text, "nan") })
            : lines;
    }

    private static TextLine Spelled(TextLine line, Match road)
    {
        static string CellOf(char letter) =>
            char.IsAsciiDigit(letter) ? $"{letter}" : Empty.Contains(letter, StringComparison.Ordinal) ? "-1" : "1";
        string cells = string.Join(' ', road.Groups["cells"].Value.Select(CellOf));
        return line with { Text = $"{road.Groups["time"]} {cells}" };
    }

    [GeneratedRegex(
        @"^\s*(?:(?:t\s*=\s*)?(?<time>[0-9]+)[:,\s]\s*)?"
        + @"[|\[""]?(?<cells>[-._·0-9#*XxOo█]{32,})[|\]""]?\s*$")]
    private static partial Regex Road();

    [GeneratedRegex(@"(^|[\s,])-?[0-9]+\.[0-9]+\s*$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"(?<![^\s,;])\.(?![^\s,;])")]
    private static partial Regex LoneDot();
}
