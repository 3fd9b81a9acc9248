using Nasch.Runs.Input;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Samples;

/// <summary>Which numbers of a file are the samples.</summary>
internal sealed record SampleRequest(string Path)
{
    public const string EveryColumn = "all";

    /// <summary>
    /// A name, a number from 1, <see cref="EveryColumn"/>, or null for the only column that could be meant.
    /// </summary>
    public string? Column { get; init; }

    public DecimalMark? Decimal { get; init; }

    /// <summary>Lines at the top of a text file to ignore.</summary>
    public int SkipLines { get; init; }

    /// <summary>Whether empty cells, NaN and the like are counted and left out, rather than refused.</summary>
    public bool SkipMissing { get; init; }

    public bool PoolsColumns(IReadOnlyList<string> names) => Column == EveryColumn && !names.Contains(EveryColumn);

    /// <summary>The index of the column to read.</summary>
    /// <param name="names">The name of each column, or "".</param>
    /// <param name="couldBeSamples">Whether a column holds numbers that do not merely count the rows.</param>
    public int Choose(IReadOnlyList<string> names, Func<int, bool> couldBeSamples)
    {
        const int MostListed = 12;
        int[] all = [.. Enumerable.Range(0, names.Count)];
        string listed = string.Join(", ", all.Take(MostListed).Select(column => Describe(names, column)))
            + (names.Count > MostListed ? $" and so on to {names.Count}" : "");
        if (Column is null)
        {
            return all is [_] ? 0
                : all.Where(couldBeSamples).Take(2).ToArray() is [var only] ? only
                : throw InputFile.Fault(
                    Path, $"has the columns {listed}. Choose one with --column, or pool them with --column all.");
        }

        int[] named = [.. all.Where(column => names[column] == Column)];
        if (named.Length == 0)
            named = [.. all.Where(column => Spelling.Fold(names[column]) == Spelling.Fold(Column))];
        if (named.Length > 1)
            throw InputFile.Fault(Path, $"has several columns {InputFile.Quote(Column)}. Choose by number: {listed}.");
        return named is [var match] ? match
            : int.TryParse(Column, out int number) && number >= 1 && number <= names.Count ? number - 1
            : throw InputFile.Fault(
                Path,
                $"has no column {InputFile.Quote(Column)}, only {listed}."
                + Spelling.Suggest(Column, names.Where(name => name.Length > 0).Select(InputFile.Printable)));
    }

    public static string Describe(IReadOnlyList<string> names, int column) =>
        names[column].Length == 0 ? $"{column + 1}" : $"{column + 1} ({InputFile.Quote(names[column])})";

    /// <summary>Whether the values run 0, 1, 2 or 1, 2, 3 and so on.</summary>
    public static bool CountsRows(IEnumerable<double> values) =>
        values.Take(100).Select((value, row) => value - row).Distinct().ToArray() is [0 or 1];
}
