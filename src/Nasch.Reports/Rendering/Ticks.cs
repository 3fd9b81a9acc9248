using Nasch.Reports.Typography;

namespace Nasch.Reports.Rendering;

/// <summary>A tick at a value of the axis. One with no label is minor.</summary>
internal readonly record struct Tick(double Value, string? Label);

/// <summary>Chooses round values to mark along an axis.</summary>
internal static class Ticks
{
    private const double Slack = 1e-9;

    /// <summary>Ticks in rising order, with about <paramref name="most"/> labelled intervals or fewer.</summary>
    public static Tick[] Along(Scale scale, int most)
    {
        if (!scale.Axis.Log)
            return Linear(scale.Low, scale.High, most, scale.Axis.WholeNumbers);

        // So short a stretch may hold no round multiple of a power of ten.
        return scale.High - scale.Low < 0.75
            ? Linear(Math.Pow(10, scale.Low), Math.Pow(10, scale.High), most - 1, wholeNumbers: false)
            : Logarithmic(scale.Low, scale.High, most);
    }

    private static Tick[] Linear(double low, double high, int most, bool wholeNumbers)
    {
        double least = Math.Max((high - low) / most, wholeNumbers ? 1 : 0);
        int exponent = (int)Math.Floor(Math.Log10(least));
        int digit = Array.Find([1, 2, 5, 10], digit => digit * Math.Pow(10, exponent) >= least * (1 - Slack));
        if (digit == 10)
            (digit, exponent) = (1, exponent + 1);

        int parts = wholeNumbers && exponent == 0 ? digit : digit == 2 ? 4 : 5;
        double minor = digit * Math.Pow(10, exponent) / parts;
        double largest = Math.Max(Math.Abs(low), Math.Abs(high));
        string Label(double value) => largest is >= 1e-3 and < 1e6
            ? Numerals.Fixed(value, Math.Max(0, -exponent))
            : Scientific(value, (int)Math.Floor(Math.Log10(largest)), exponent);

        return [.. Between(low / minor, high / minor)
            .Select(index => new Tick(index * minor, index % parts == 0 ? Label(index * minor) : null))];
    }

    private static Tick[] Logarithmic(double low, double high, int most)
    {
        int stride = (int)Math.Ceiling((high - low) / (most + 1));
        bool narrow = high - low < 2, plain = narrow && low > -4 && high < 5;
        string? Label(int digit, int exponent) => digit switch
        {
            1 or 2 or 5 when plain => Numerals.Fixed(digit * Math.Pow(10, exponent), Math.Max(0, -exponent)),
            1 when exponent % stride == 0 => Numerals.PowerOfTen(exponent),
            2 or 5 when narrow => $"{Numerals.Count(digit)}×{Numerals.PowerOfTen(exponent)}",
            _ => null,
        };

        return [..
            from exponent in Between(Math.Floor(low), high)
            from digit in Enumerable.Range(1, stride == 1 ? 9 : 1)
            let place = exponent + Math.Log10(digit)
            where place >= low - Slack && place <= high + Slack
            select new Tick(digit * Math.Pow(10, exponent), Label(digit, (int)exponent))];
    }

    private static string Scientific(double value, int power, int lastPlace) => value == 0
        ? "0"
        : $"{Numerals.Fixed(value / Math.Pow(10, power), Math.Max(0, power - lastPlace))}×{Numerals.PowerOfTen(power)}";

    private static IEnumerable<long> Between(double low, double high)
    {
        for (long index = (long)Math.Ceiling(low - Slack); index <= high + Slack; index++)
            yield return index;
    }
}
