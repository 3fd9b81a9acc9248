namespace Nasch.Language;

/// <summary>Python's operators and functions. Where Python raises an error, the result is not finite.</summary>
internal static class Arithmetic
{
    public static IReadOnlyDictionary<string, Func<double, double>> OfOne { get; } =
        new OrderedDictionary<string, Func<double, double>>
        {
            ["abs"] = Math.Abs,
            ["floor"] = Math.Floor,
            ["ceil"] = Math.Ceiling,
            ["round"] = Math.Round,
            ["int"] = Math.Truncate,
            ["sqrt"] = Math.Sqrt,
            ["exp"] = PortableMath.Exp,
            ["log"] = PortableMath.Log,
            ["tanh"] = PortableMath.Tanh,
        };

    public static double Apply(string function, double a, double b) => function switch
    {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "//" => Quotient(a, b),
        "%" => Remainder(a, b),
        "**" => PortableMath.Pow(a, b),
        "min" => Math.Min(a, b),
        "max" => Math.Max(a, b),
        "<" => a < b ? 1 : 0,
        "<=" => a <= b ? 1 : 0,
        ">" => a > b ? 1 : 0,
        ">=" => a >= b ? 1 : 0,
        "==" => a == b ? 1 : 0,
        _ => a != b ? 1 : 0,
    };

    /// <summary>It has the sign of the divisor.</summary>
    public static double Remainder(double a, double b) => a % b is var rest && Overshoots(rest, b) ? rest + b : rest;

    /// <summary>From the exact remainder, since a / b may round up to a whole number.</summary>
    public static double Quotient(double a, double b) =>
        Math.Round((a - (a % b)) / b) - (Overshoots(a % b, b) ? 1 : 0);

    /// <summary>An index as a place from 0, or −1 if there is no such. A negative one counts from the end.</summary>
    public static int PlaceIn(double index, int count) =>
        double.IsInteger(index) && index >= -count && index < count ? (int)(index + count) % count : -1;

    /// <summary>Null unless it is from 0 to 1, give or take the rounding in a sum such as 1 − q + q.</summary>
    public static double? Probability(double value) =>
        Math.Clamp(value, 0, 1) is var within && Math.Abs(within - value) < 1e-12 ? within + 0.0 : null;

    private static bool Overshoots(double rest, double divisor) => rest != 0 && rest < 0 != divisor < 0;
}
