using System.Globalization;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>Reads a setting's value from text, the same way for flags and for job files.</summary>
internal static class Values
{
    /// <summary>A whole number, written as 200000, 200_000 or 2e5.</summary>
    public static decimal Count(string key, string text, decimal least, decimal most) =>
        TryDecimal(text, out decimal value) && decimal.IsInteger(value) && value >= least && value <= most
            ? value
            : throw new InvalidJobException(
                key,
                Words.Of($"must be a whole number from {least} to {most}, not '{text}'."));

    /// <summary>A number, written as 0.25, 2.5e-1 or 1/4.</summary>
    public static double Real(string key, string text, double least, double most) =>
        Quotient(text) is var value
        && double.IsFinite(value)
        && value >= least
        && value <= most
            ? value + 0.0
            : throw new InvalidJobException(
                key,
                most == double.MaxValue
                    ? $"must be a number, not '{text}'."
                    : Words.Of($"must be a number from {least} to {most}, not '{text}'."));

    public static T Choice<T>(string key, string text)
        where T : struct, Enum
    {
        foreach (T choice in Enum.GetValues<T>())
        {
            if (Words.Name(choice).Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
                return choice;
        }

        throw new InvalidJobException(
            key,
            $"must be one of {string.Join(", ", Enum.GetValues<T>().Select(Words.Name))}, not '{text}'.");
    }

    /// <summary>
    /// The items of a list with commas, in which any item may be a range <c>from:to:step</c>. They are counted before
    /// any is made.
    /// </summary>
    public static IEnumerable<string> Items(string key, string text, int most)
    {
        (string Text, NumberRange? Range)[] parts =
            [.. text.Split(',', StringSplitOptions.TrimEntries).Select(part => (part, RangeOf(key, part)))];
        double count = parts.Sum(part => (double?)part.Range?.Count ?? 1);
        return count <= most
            ? parts.SelectMany(part => part.Range?.Items() ?? [part.Text])
            : throw new InvalidJobException(key, Words.Of($"may give at most {most} values, not {count}."));
    }

    public static bool TryDecimal(string text, out decimal value) =>
        decimal.TryParse(NumberLiteral.Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static NumberRange? RangeOf(string key, string item) => !item.Contains(':', StringComparison.Ordinal)
        ? null
        : NumberRange.Read(item) ?? throw new InvalidJobException(
            key, $"must be a range from:to:step that rises by a positive step, not '{item}'.");

    /// <summary>NaN if it is neither a number nor a fraction.</summary>
    private static double Quotient(string text) =>
        text.Split('/') is [var top, var bottom] ? Number(top) / Number(bottom) : Number(text);

    private static double Number(string text) =>
        double.TryParse(NumberLiteral.Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : double.NaN;
}
