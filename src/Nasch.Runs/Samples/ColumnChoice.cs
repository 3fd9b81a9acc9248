using System.Globalization;
using Nasch.Runs.Input;

namespace Nasch.Runs.Samples;

/// <summary>Columns as users name them: by name or from 1, in lists and ranges such as 2,5-9 or run1:run9:2.</summary>
/// <param name="path">The file, for messages.</param>
/// <param name="names">The name of each column, or "".</param>
internal sealed class ColumnChoice(string path, string[] names)
{
    public const string Every = "all";

    private const int MostListed = 12;

    /// <summary>The file's columns, for a message.</summary>
    public string Listed =>
        string.Join(", ", Enumerable.Range(0, Math.Min(names.Length, MostListed)).Select(i => Describe(names, i)))
        + (names.Length > MostListed ? $" and so on to {names.Length}" : "");

    public static string Describe(IReadOnlyList<string> names, int column) =>
        names[column].Length == 0 ? $"{column + 1}" : $"{column + 1} ({InputFile.Quote(names[column])})";

    /// <summary>Rising columns in words, such as "columns 2-9, 12".</summary>
    public string Describe(int[] columns)
    {
        if (columns is [var only])
            return $"column {Describe(names, only)}";
        if (columns.Length == names.Length)
            return "all columns";
        string[] runs = [.. columns.Index().GroupBy(at => at.Item - at.Index, at => at.Item + 1)
            .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")];
        return $"columns {string.Join(", ", runs.Take(MostListed))}"
            + (runs.Length > MostListed ? $" and so on to {columns[^1] + 1}" : "");
    }

    public bool IsEvery(string? text) => text == Every && !names.Contains(Every);

    public int One(string text) => Find(text) ?? throw InputFile.Fault(
        path,
        $"has no column {InputFile.Quote(text)}, only {Listed}."
        + Spelling.Suggest(text, names.Where(name => name.Length > 0).Select(InputFile.Printable)));

    /// <summary>In the file's order, which is the one that correlation follows. A name wins over a range.</summary>
    public int[] Many(string text)
    {
        int[] columns = Find(text) is { } whole
            ? [whole]
            : [.. text.Split(',', StringSplitOptions.TrimEntries).SelectMany(Item).Order()];
        return columns.Zip(columns.Skip(1)).Where(pair => pair.First == pair.Second).ToArray() is [var twice, ..]
            ? throw new BadInputException($"--column names column {Describe(names, twice.First)} twice.")
            : columns;
    }

    private IEnumerable<int> Item(string text)
    {
        if (Find(text) is { } single)
            return [single];

        // Names may hold dashes themselves, so try each as the middle of a range.
        string[] parts = text.Contains(':', StringComparison.Ordinal)
            ? text.Split(':', StringSplitOptions.TrimEntries)
            : Enumerable.Range(0, text.Length).Where(at => text[at] is '-' or '–')
                .Select(at => new[] { text[..at].Trim(), text[(at + 1)..].Trim() })
                .FirstOrDefault(ends => Find(ends[0]) is not null) ?? [];
        if (parts.Length is not (2 or 3))
            return [One(text)];

        int from = One(parts[0]), to = parts[1].Length == 0 ? names.Length - 1 : One(parts[1]);
        int step = parts.Length == 2 ? 1 : Whole(parts[2]) ?? 0;
        return from <= to && step > 0
            ? Enumerable.Range(0, ((to - from) / step) + 1).Select(i => from + (i * step))
            : throw new BadInputException($"--column needs ranges that rise, not {InputFile.Quote(text)}.");
    }

    private int? Find(string text)
    {
        int[] named = Where(name => name == text);
        if (named.Length == 0)
            named = Where(name => Spelling.Fold(name) == Spelling.Fold(text));
        if (named.Length > 1)
            throw InputFile.Fault(path, $"has several columns {InputFile.Quote(text)}. Choose by number: {Listed}.");
        return named is [var match] ? match : Whole(text) is >= 1 and var at && at <= names.Length ? at - 1 : null;
    }

    private int[] Where(Func<string, bool> matches) =>
        [.. Enumerable.Range(0, names.Length).Where(column => names[column].Length > 0 && matches(names[column]))];

    private static int? Whole(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : null;
}
