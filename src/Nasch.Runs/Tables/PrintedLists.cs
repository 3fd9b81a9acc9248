using System.Text;
using System.Text.RegularExpressions;
using Nasch.Runs.Input;

namespace Nasch.Runs.Tables;

/// <summary>
/// Lists as Python, NumPy, Julia and Mathematica print them. Each innermost list becomes a plain row, over however
/// many lines it runs. A number before a list, as <c>print(t, row)</c> gives, becomes its first cell.
/// </summary>
internal static partial class PrintedLists
{
    private const string Number = @"(?:np\.\w+\()?(?:[-+]?\.?[0-9][-+.0-9eE]*|nan)\)?";

    public static IEnumerable<TextLine> Unwrap(string path, IEnumerable<TextLine> lines)
    {
        var row = new StringBuilder();
        (int depth, int first, bool isInnermost) = (0, 0, false);
        (char open, char close, string label) = ('[', ']', "");
        foreach (TextLine line in lines)
        {
            string text = line.Text;
            if (depth == 0)
            {
                Match start = Start().Match(text);
                if (!start.Success || (start.Groups["label"].Success && !Ends().IsMatch(text)))
                {
                    yield return line;
                    continue;
                }

                open = start.Groups["open"].Value[0];
                close = "])}"["[({".IndexOf(open, StringComparison.Ordinal)];
                label = start.Groups["label"].Value;
            }

            foreach (char letter in Typed().Replace(text, "$1") + ' ')
            {
                if (letter == open)
                {
                    if (++depth > 2)
                        throw InputFile.Fault(path, line.Number, "lists go three deep. Save the array as .npy.");
                    (first, isInnermost) = (line.Number, true);
                    row.Clear().Append(label).Append(' ');
                }
                else if (letter == close && depth > 0)
                {
                    if (isInnermost)
                        yield return new(first, row.ToString());
                    (depth, isInnermost) = (depth - 1, false);
                }
                else if (isInnermost)
                {
                    row.Append(letter == ',' ? ' ' : letter);
                }
                else if (depth > 0 && char.IsAsciiDigit(letter))
                {
                    throw InputFile.Fault(path, line.Number, "a list holds both numbers and lists.");
                }
            }
        }

        if (depth > 0)
            throw InputFile.Fault(path, first, "a list is never closed.");
    }

    [GeneratedRegex(
        @"^\s*(?:(?:t\s*=\s*)?(?<label>[0-9][-+.0-9eE]*)[\s,;:]+""?)?(?:array\()?(?<open>[\[({])[\[({\s]*"
        + Number + @"[\s,]+" + Number)]
    private static partial Regex Start();

    // Otherwise the list is one cell among others, unless NumPy has wrapped it.
    [GeneratedRegex(@"(?:[\])}]""?\s*|^[^\])}]*)$", RegexOptions.RightToLeft)]
    private static partial Regex Ends();

    [GeneratedRegex(@"np\.\w+\(([^()]*)\)")]
    private static partial Regex Typed();
}
