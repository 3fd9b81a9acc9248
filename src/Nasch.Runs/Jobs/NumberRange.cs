using System.Globalization;

namespace Nasch.Runs.Jobs;

/// <summary>
/// A range from:to:step, in decimal and over a common denominator, so that 0.1:0.3:0.1 and 0:1:1/3 end exactly.
/// </summary>
internal sealed record NumberRange(decimal From, decimal Step, decimal Denominator, decimal Count)
{
    /// <summary>Null unless it rises by a positive step, and its numbers have room in 28 digits.</summary>
    public static NumberRange? Read(string text)
    {
        if (Array.ConvertAll(text.Split(':'), FractionOf) is not [{ } first, { } last, { } stride])
            return null;
        try
        {
            decimal denominator = first.Bottom * last.Bottom * stride.Bottom;
            decimal from = first.Top * last.Bottom * stride.Bottom;
            decimal to = last.Top * first.Bottom * stride.Bottom;
            decimal step = stride.Top * first.Bottom * last.Bottom;
            return step > 0 && to >= from ? new(from, step, denominator, Math.Floor((to - from) / step) + 1) : null;
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    public IEnumerable<string> Items() => Enumerable.Range(0, (int)Count)
        .Select(index => ((From + (index * Step)) / Denominator).ToString(CultureInfo.InvariantCulture));

    private static (decimal Top, decimal Bottom)? FractionOf(string text)
    {
        string[] parts = text.Split('/', 2);
        return Values.TryDecimal(parts[0], out decimal top)
            && Values.TryDecimal(parts.ElementAtOrDefault(1) ?? "1", out decimal bottom)
            && bottom >= 1
                ? (top, bottom)
                : null;
    }
}
