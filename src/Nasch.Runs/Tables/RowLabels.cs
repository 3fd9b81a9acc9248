using System.Text.RegularExpressions;
using Nasch.Runs.Input;

namespace Nasch.Runs.Tables;

/// <summary>
/// Long rows whose first number is set off in a way of its own, as in <c>10,3 4 5</c> or <c>t=10: 3,4,5</c>. They get
/// one separator throughout.
/// </summary>
internal static partial class RowLabels
{
    private const int HeadLines = 64, FewestCells = 8, LettersSeen = 4000;

    public static IEnumerable<TextLine> Join(string path, IEnumerable<TextLine> lines, DecimalMark? mark)
    {
        (Match Label, TextLine Line, string Others)[] head =
        [
            .. from line in lines.Take(HeadLines)
               let text = line.Text[..Math.Min(line.Text.Length, LettersSeen)]
               let label = Label().Match(text)
               where label.Success && SeparatorOf(text[label.Length..]) is not null
               select (label, line with { Text = text }, text[label.Length..]),
        ];
        if (head is [] || SeparatorOf(head[^1].Others) is not { } separator)
            return lines;
        char gap = GapOf(head[^1].Label);
        bool IsSetOff(Match label, string others) => GapOf(label) == gap
            && (label.Groups["name"].Success || (gap != separator && (gap == ' ' || !others.Contains(gap))));
        if (!head.All(row => IsSetOff(row.Label, row.Others)))
            return lines;

        // 10,5 3 4 may also begin with a decimal comma. Such numbers have one length, or lack the comma when whole.
        if (gap == ',' && separator != ',' && mark != DecimalMark.Point
            && !head.Any(row => row.Others.AsSpan().ContainsAny('.', '-')))
        {
            if (mark == DecimalMark.Comma || separator == ';')
                return lines;
            if (head.DistinctBy(row => row.Others.AsSpan().IndexOfAny(' ', '\t')).Count() == 1)
            {
                throw InputFile.Fault(
                    path,
                    head[0].Line.Number,
                    $"{InputFile.Quote(head[0].Line.Text)} may begin with two numbers, or with one that has a decimal "
                    + "comma. Give --decimal point or --decimal comma.");
            }
        }

        return lines.Select(line => line with { Text = Label().Replace(line.Text, $"${{number}}{separator}") });
    }

    private static char GapOf(Match label) => label.Groups["gap"].Value is [var letter] ? letter : ' ';

    private static char? SeparatorOf(string cells) =>
        cells.AsSpan().Count(';') >= FewestCells ? ';'
        : Blank().Count(cells) >= FewestCells ? ' '
        : cells.AsSpan().Count(',') >= FewestCells && !Blank().IsMatch(cells) ? ','
        : null;

    // A colon before two digits belongs to a clock.
    [GeneratedRegex(
        @"^\s*(?<name>(?:t|time|step)\s*[= ]\s*)?(?<number>[0-9][.0-9]*(?:[eE][-+]?[0-9]+)?)"
        + @"(?:\s*(?<gap>[,;|]|:(?![0-9]{2}[:,;]))\s*| *(?<gap>\t) *|\s+)(?=[-+.0-9])")]
    private static partial Regex Label();

    [GeneratedRegex(@"[0-9.][ \t]+[-+.0-9]")]
    private static partial Regex Blank();
}
