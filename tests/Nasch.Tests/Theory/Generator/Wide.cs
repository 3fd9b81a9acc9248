using System.Numerics;

namespace Nasch.Tests.Theory.Generator;

/// <summary>A binary floating-point number with 77 significant digits and no overflow or underflow.</summary>
internal readonly struct Wide
{
    public const int Bits = 256;

    private readonly BigInteger mantissa;
    private readonly int exponent;

    private Wide(BigInteger mantissa, int exponent)
    {
        int excess = (int)mantissa.GetBitLength() - Bits;
        this.mantissa = mantissa >> excess;
        this.exponent = exponent + excess;
    }

    /// <summary>The base-2 logarithm of the absolute value, to within one; hugely negative for zero.</summary>
    public int Magnitude => mantissa.IsZero ? int.MinValue / 2 : exponent + Bits;

    public static implicit operator Wide(double value)
    {
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return new((long)Math.ScaleB(value, -exponent), exponent);
    }

    public static explicit operator double(Wide value) => Math.ScaleB((double)value.mantissa, value.exponent);

    public static Wide operator -(Wide value) => new(-value.mantissa, value.exponent);

    public static Wide operator +(Wide a, Wide b)
    {
        if (a.Magnitude < b.Magnitude)
            (a, b) = (b, a);
        int gap = a.Magnitude - b.Magnitude;
        return gap > Bits || b.mantissa.IsZero ? a : new(a.mantissa + (b.mantissa >> gap), a.exponent);
    }

    public static Wide operator -(Wide a, Wide b) => a + -b;

    public static Wide operator *(Wide a, Wide b) => new(a.mantissa * b.mantissa, a.exponent + b.exponent);

    public static Wide operator /(Wide a, Wide b) =>
        new((a.mantissa << Bits) / b.mantissa, a.exponent - b.exponent - Bits);

    public static Wide operator /(Wide a, int b) => new((a.mantissa << 32) / b, a.exponent - 32);
}
