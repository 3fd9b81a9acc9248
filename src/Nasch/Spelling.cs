using F23.StringSimilarity;

namespace Nasch;

/// <summary>Matches the names that users type with the names that exist.</summary>
internal static class Spelling
{
    private const int LongestName = 100;

    /// <summary>The form in which names are compared: letter case, dashes and American spelling do not count.</summary>
    public static string Fold(string name) => name.Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_')
        .Replace("realiz", "realis", StringComparison.Ordinal);

    /// <summary>The known name that was most likely meant, if any is close.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        string word = Fold(typed).Trim('_');
        if (word.Length > LongestName)
            return null;

        var metric = new Damerau();
        return (from name in known
                let other = Fold(name).Trim('_')
                let edits = metric.Distance(word, other)
                let shortened = word.Length >= 3 && other.StartsWith(word, StringComparison.Ordinal)
                where shortened || edits <= Math.Max(word.Length, other.Length) / 3
                orderby edits
                select name).FirstOrDefault();
    }

    /// <summary>A sentence to append to a message, or nothing.</summary>
    public static string Suggest(string typed, IEnumerable<string> known) =>
        Nearest(typed, known) is { } meant ? $" Did you mean '{meant}'?" : "";
}
