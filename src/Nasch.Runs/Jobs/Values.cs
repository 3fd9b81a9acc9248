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

    public static double Real(string key, string text, double least, double most) =>
        double.TryParse(Bare(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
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

    /// <summary>The items of a list with commas, in which any item may be a range <c>from:to:step</c>.</summary>
    public static List<string> Items(string key, string text, int most)
    {
        List<string> items = [];
        foreach (string part in text.Split(',', StringSplitOptions.TrimEntries))
        {
            items.AddRange(part.Contains(':', StringComparison.Ordinal) ? Range(key, part).Take(most + 1) : [part]);
            if (items.Count > most)
                throw new InvalidJobException(key, Words.Of($"may give at most {most} values."));
        }

        return items;
    }

    // In decimal, so that 0.1:0.3:0.1 ends at 0.3 exactly.
    private static IEnumerable<string> Range(string key, string text)
    {
        const decimal Largest = 1e20m;
        if (
            text.Split(':') is not [var first, var last, var stride]
            || !TryDecimal(first, out decimal from)
            || !TryDecimal(last, out decimal to)
            || !TryDecimal(stride, out decimal step)
            || step <= 0
            || to < from
            || Math.Max(Math.Max(-from, to), step) > Largest)
        {
            throw new InvalidJobException(
                key,
                $"must be a range from:to:step that rises by a positive step, not '{text}'.");
        }

        for (decimal value = from; value <= to; value += step)
            yield return value.ToString(CultureInfo.InvariantCulture);
    }

    public static bool TryDecimal(string text, out decimal value) =>
        decimal.TryParse(Bare(text), NumberStyles.Float, CultureInfo.InvariantCulture, out value);

    private static string Bare(string text) => text.Replace("_", "", StringComparison.Ordinal);
}
