using System.Globalization;
using System.Runtime.CompilerServices;

namespace Nasch;

/// <summary>An interpolated string, or several joined by +, formatted the same in every locale.</summary>
[InterpolatedStringHandler]
internal ref struct InvariantText(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public void AppendLiteral(string value) => text.AppendLiteral(value);

    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null) =>
        text.AppendFormatted(value, alignment, format);

    public string Finish() => text.ToStringAndClear();
}
