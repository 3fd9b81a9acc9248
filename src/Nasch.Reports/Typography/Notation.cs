using System.Text.RegularExpressions;

namespace Nasch.Reports.Typography;

internal enum Script
{
    None,
    Sub,
    Super,
}

/// <summary>A stretch of text that is set in one way.</summary>
internal readonly record struct TextRun(string Text, Script Script, bool Italic);

/// <summary>
/// The markup of labels and captions. <c>v_{col}</c> and <c>t^{2/3}</c> make scripts, which do not nest. A letter that
/// stands alone is a variable and is set in italics, except for the words a, A and I and the hour in km/h.
/// All else is literal.
/// </summary>
internal static partial class Notation
{
    public static IEnumerable<TextRun> Parse(string text) => Scripts().Split(text).SelectMany((part, index) =>
        index % 2 == 0 ? Runs(part, Script.None) : Runs(part[2..^1], part[0] == '_' ? Script.Sub : Script.Super));

    // Splitting on a captured pattern leaves the matches at the odd places.
    private static IEnumerable<TextRun> Runs(string text, Script script) => Variables().Split(text)
        .Select((part, index) => new TextRun(part, script, Italic: index % 2 == 1))
        .Where(run => run.Text.Length > 0);

    [GeneratedRegex(@"([_^]\{[^{}]*\})")]
    private static partial Regex Scripts();

    [GeneratedRegex(@"(?<![\p{L}'’]|\p{L}{2}/(?=h))([b-zB-HJ-Zα-ω])(?!\p{L})")]
    private static partial Regex Variables();
}
