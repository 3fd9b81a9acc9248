namespace Nasch.Runs;

/// <summary>Words for a POSIX shell.</summary>
internal static class Shell
{
    /// <summary>The text as one word in which the shell expands nothing.</summary>
    public static string Quote(string text) =>
        text.Length > 0
        && text.All(c => char.IsAsciiLetterOrDigit(c) || "_-+.,:/=@".Contains(c, StringComparison.Ordinal))
            ? text
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Command(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
