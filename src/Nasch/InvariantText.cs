using System.Globalization;
using System.Runtime.CompilerServices;

namespace Nasch;

/// <summary>An interpolated string, or several joined by +, formatted the same in every locale.</summary>
[InterpolatedStringHandler]
internal ref struct InvariantText(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public void AppendLiteral(string value) => text.AppendLiteral(value);

    /// <summary>A number cut to significant digits, as by <c>G3</c>, reads 150 or 1.5e-7, and never 1.5E+02.</summary>
    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null)
    {
        if (value is double number && format is ['G' or 'g', _, ..])
            text.AppendFormatted(Significant(number, format), alignment);
        else
            text.AppendFormatted(value, alignment, format);
    }

    public string Finish() => text.ToStringAndClear();

    private static string Significant(double number, string format)
    {
        string digits = (number + 0.0).ToString(format, CultureInfo.InvariantCulture);
        if (digits.Split('E', 'e') is not [var mantissa, var power])
            return digits;
        int exponent = int.Parse(power, CultureInfo.InvariantCulture);
        return exponent is >= 0 and < 6
            ? double.Parse(digits, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{mantissa}e{exponent}");
    }
}
