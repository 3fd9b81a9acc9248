namespace Nasch.Language;

/// <summary>
/// Functions that give the same bits on every system, as those of <see cref="Math"/> do not. They sum series to about
/// 30 digits, with the operations that IEEE 754 fixes, and round once.
/// </summary>
internal static class PortableMath
{
    private const int Terms = 36, Remembered = 1 << 10;

    // Beyond these, exp has left the doubles, and tanh is 1 to the last bit.
    private const double WidestExponent = 800, SaturatedTanh = 20, LinearTanh = 1e-9;

    private static readonly Pair Ln2 = TwiceAtanh((Pair)1 / 3);

    // A rule asks for the same few values again and again.
    [ThreadStatic]
    private static (Func<double, double, double>? Function, double A, double B, double Value)[]? recent;

    public static double Exp(double x) => Recalled(static (x, _) => Rounded(x), x, 0);

    public static double Log(double x) => x > 0 ? Recalled(static (x, _) => Logarithm(x).High, x, 0) : double.NaN;

    public static double Tanh(double x) => Math.Abs(x) switch
    {
        < LinearTanh => x,
        > SaturatedTanh => Math.Sign(x),
        _ => Recalled(static (x, _) => (((Pair)(-2) / (Exponential(2 * x) + 1)) + 1).High, x, 0),
    };

    public static double Pow(double x, double y) => (x, y) switch
    {
        (_, 0) => 1,
        (_, 2) => x * x,
        (0, _) => y > 0 ? 0 : double.NaN,
        ( < 0, _) => double.IsInteger(y) ? (double.IsOddInteger(y) ? -1 : 1) * Pow(-x, y) : double.NaN,
        _ => Recalled(static (x, y) => Rounded(Logarithm(x) * Math.Clamp(y, -1e300, 1e300)), x, y),
    };

    private static double Recalled(Func<double, double, double> function, double a, double b)
    {
        ulong bits = BitConverter.DoubleToUInt64Bits(a) ^ (BitConverter.DoubleToUInt64Bits(b) >> 7);
        recent ??= new (Func<double, double, double>?, double, double, double)[Remembered];
        ref var slot = ref recent[(bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15 >> 54];
        if (!ReferenceEquals(slot.Function, function) || slot.A != a || slot.B != b)
            slot = (function, a, b, function(a, b));
        return slot.Value;
    }

    private static double Rounded(Pair exponent) => exponent.High switch
    {
        > WidestExponent => double.PositiveInfinity,
        < -WidestExponent => 0,
        _ => Exponential(exponent).High,
    };

    /// <summary>exp x = 2^k Σ r^n / n!, with r = x − k ln 2.</summary>
    private static Pair Exponential(Pair x)
    {
        int doublings = (int)Math.Round(x.High / Ln2.High);
        Pair rest = x + (Ln2 * -doublings), sum = 1;
        for (int n = Terms; n > 0; n--)
            sum = (sum * rest / n) + 1;
        return new(Math.ScaleB(sum.High, doublings), Math.ScaleB(sum.Low, doublings));
    }

    /// <summary>ln x = k ln 2 + 2 atanh((m − 1) / (m + 1)), with x = 2^k m and m near 1.</summary>
    private static Pair Logarithm(double x)
    {
        int doublings = Math.ILogB(x);
        doublings += Math.ScaleB(x, -doublings) > 1.5 ? 1 : 0;
        Pair near = Math.ScaleB(x, -doublings);
        return (Ln2 * doublings) + TwiceAtanh((near + -1) / (near + 1));
    }

    private static Pair TwiceAtanh(Pair x)
    {
        Pair sum = 0;
        for (int n = Terms; n >= 0; n--)
            sum = (sum * x * x) + ((Pair)2 / ((2 * n) + 1));
        return sum * x;
    }

    /// <summary>A number as a double and what that misses, after Dekker.</summary>
    private readonly record struct Pair(double High, double Low)
    {
        public static implicit operator Pair(double value) => new(value, 0);

        public static Pair operator +(Pair a, Pair b)
        {
            (double high, double low) = Sum(a.High, b.High);
            return Sum(high, low + a.Low + b.Low);
        }

        public static Pair operator *(Pair a, Pair b)
        {
            double high = a.High * b.High, low = Math.FusedMultiplyAdd(a.High, b.High, -high);
            return Sum(high, low + (a.High * b.Low) + (a.Low * b.High));
        }

        public static Pair operator /(Pair a, Pair b)
        {
            double first = a.High / b.High;
            return Sum(first, (a + (b * -first)).High / b.High);
        }

        private static Pair Sum(double a, double b)
        {
            double sum = a + b, ofB = sum - a;
            return new(sum, a - (sum - ofB) + (b - ofB));
        }
    }
}
