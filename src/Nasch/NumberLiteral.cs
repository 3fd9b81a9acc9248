using System.Globalization;
using System.Numerics;

namespace Nasch;

/// <summary>Numbers as Python and TOML write them.</summary>
internal static class NumberLiteral
{
    private const string Digits = "0123456789abcdef";

    /// <summary>Without underscores, and in decimal if it begins with 0x, 0o or 0b. It need not be a number.</summary>
    public static string Plain(string text)
    {
        string bare = text.Replace("_", "", StringComparison.Ordinal), lower = bare.Trim().ToLowerInvariant();
        int radix = lower switch
        {
            ['0', 'x', _, ..] => 16,
            ['0', 'o', _, ..] => 8,
            ['0', 'b', _, ..] => 2,
            _ => 0,
        };
        if (radix == 0 || lower.AsSpan(2).ContainsAnyExcept(Digits.AsSpan(0, radix)))
            return bare;
        return lower[2..]
            .Aggregate(BigInteger.Zero, (value, digit) => (value * radix) + Digits.IndexOf(digit))
            .ToString(CultureInfo.InvariantCulture);
    }
}
