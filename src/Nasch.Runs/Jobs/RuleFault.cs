using Nasch.Language;
using Nasch.Runs.Input;

namespace Nasch.Runs.Jobs;

/// <summary>
/// A fault in a rule's text as a user sees it: the file, the place, the cause, and the line with a mark.
/// </summary>
internal sealed class RuleFault(string origin, string text, Place at, string cause)
    : BadInputException(Describe(origin, text, at, cause))
{
    /// <summary>The origin of a text that has no file of its own.</summary>
    public const string Inline = "the rule", InlineLanes = "the lane rule";

    // Of a long line, only so much is shown on either side of the mark.
    private const int Reach = 60;

    /// <summary>The setting that holds the text.</summary>
    public string Key => origin == InlineLanes ? RuleKeys.LaneRuleName : RuleKeys.RuleName;

    public static T Within<T>(string origin, string text, Func<T> step, string remark = "")
    {
        try
        {
            return step();
        }
        catch (RuleTextException fault)
        {
            throw new RuleFault(origin, text, fault.At, fault.Cause + remark);
        }
    }

    /// <summary>For a text that stands in a file from some line on, the same fault at its place in that file.</summary>
    public RuleFault In(string path, string file, int firstLine)
    {
        string[] lines = file.Split('\n');
        string own = LineOf(text, at);
        int found = Array.FindIndex(
            lines, Math.Min(firstLine + at.Line - 2, lines.Length), line =>
                line.Contains(own, StringComparison.Ordinal));
        return origin is not (Inline or InlineLanes) ? this
            : found < 0 ? new($"{path}, {origin} of line {firstLine}", text, at, cause)
            : new(path, file, new(found + 1, at.Column + lines[found].IndexOf(own, StringComparison.Ordinal)), cause);
    }

    private static string LineOf(string text, Place at) => text.Split('\n').ElementAtOrDefault(at.Line - 1) ?? "";

    private static string Describe(string origin, string text, Place at, string cause)
    {
        string line = InputFile.Printable(LineOf(text, at));
        int from = Math.Clamp(at.Column - 1 - Reach, 0, line.Length);
        string shown = line[from..Math.Min(from + (2 * Reach), line.Length)];
        return $"{origin}, line {at.Line}, column {at.Column}: {cause}"
            + (shown.Length > 0 ? $"\n    {shown}\n    {new string(' ', at.Column - 1 - from)}^" : "");
    }
}
