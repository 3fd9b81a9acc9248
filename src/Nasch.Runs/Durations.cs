using System.Globalization;

namespace Nasch.Runs;

/// <summary>Reads a length of time: 90s, 30m, 12h, 2d, HH:MM:SS, D-HH:MM:SS, or a bare number.</summary>
internal static class Durations
{
    public const double Minute = 60, Hour = 60 * Minute, Day = 24 * Hour;

    // The longest that a timer can wait.
    private const int MostDays = 49;

    /// <summary>Colons and dashes read as in Slurm: 30:00 is half an hour, and 2-12 is 60 hours.</summary>
    public static TimeSpan Parse(string flag, string text, double bareUnit = 1) =>
        Seconds(text, bareUnit) is >= 0 and <= MostDays * Day and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw new BadInputException(
                $"{flag} must be a time of at most {MostDays} days, such as 90s, 30m, 12h or 1:30:00, not '{text}'.");

    /// <summary>NaN if it is no time.</summary>
    public static double Seconds(string text, double bareUnit)
    {
        text = text.Trim().ToLowerInvariant();
        if (text.Split('-') is [var days, var rest] && !days.EndsWith('e'))
            return (Number(days) * Day) + Clock(rest, [Hour, Minute, 1]);
        if (text.Contains(':', StringComparison.Ordinal))
            return Clock(text, text.Count(':') == 1 ? [Minute, 1] : [Hour, Minute, 1]);
        string number = text.TrimEnd([.. "smindh"]);
        return Number(number) * text[number.Length..] switch
        {
            "" => bareUnit,
            "s" => 1,
            "m" or "min" => Minute,
            "h" => Hour,
            "d" => Day,
            _ => double.NaN,
        };
    }

    private static double Clock(string text, double[] units) => text.Split(':') is var parts
        && parts.Length <= units.Length ? parts.Zip(units, (part, unit) => Number(part) * unit).Sum() : double.NaN;

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= 0
            ? value
            : double.NaN;
}
