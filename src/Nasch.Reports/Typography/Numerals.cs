using System.Globalization;
using Nasch.Statistics;

namespace Nasch.Reports.Typography;

/// <summary>Numbers in <see cref="Notation"/>, with true minus signs and powers of ten, in any locale.</summary>
internal static class Numerals
{
    public const string Missing = "—";

    public static string Of(Estimate estimate) => estimate.IsKnown ? Typeset(estimate.ToString()) : Missing;

    public static string Of(double value, int digits = 6) => double.IsFinite(value)
        ? Typeset((value + 0.0).ToString($"G{digits}", CultureInfo.InvariantCulture))
        : Missing;

    public static string Fixed(double value, int decimals) =>
        Typeset((value + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture));

    /// <summary>A whole number, in groups of three digits once it has five.</summary>
    public static string Count(long count) =>
        count.ToString(count < 10_000 ? "D" : "N0", CultureInfo.InvariantCulture).Replace(',', '\u00A0');

    public static string PowerOfTen(int exponent) => $"10^{{{Fixed(exponent, 0)}}}";

    private static string Typeset(string number)
    {
        string[] parts = number.Split('e', 'E');
        string mantissa = parts[0].Replace('-', '−');
        return parts.Length == 1
            ? mantissa
            : $"{mantissa}×{PowerOfTen(int.Parse(parts[1], CultureInfo.InvariantCulture))}";
    }
}
