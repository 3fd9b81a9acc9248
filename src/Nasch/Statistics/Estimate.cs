using System.Globalization;

namespace Nasch.Statistics;

/// <summary>A measured value with one standard error.</summary>
/// <remarks>
/// Arithmetic takes two estimates to be independent, and carries their errors to first order. So write
/// <c>2 * a</c>, not <c>a + a</c>.
/// </remarks>
/// <param name="Value">The value, or NaN if the data do not define it.</param>
/// <param name="Error">One standard error, or NaN if there were too few independent samples to tell.</param>
public readonly record struct Estimate(double Value, double Error)
{
    // An error below this share of the value comes from rounding in the arithmetic, not from the data.
    private const double Rounding = 1e-13;

    internal static Estimate Unknown => new(double.NaN, double.NaN);

    internal bool IsKnown => double.IsFinite(Value);

    internal double RelativeError => Error / Math.Abs(Value);

    /// <summary>The sum of independent estimates.</summary>
    public static Estimate operator +(Estimate left, Estimate right) =>
        new(left.Value + right.Value, double.Hypot(left.Error, right.Error));

    /// <summary>The difference of independent estimates.</summary>
    public static Estimate operator -(Estimate left, Estimate right) => left + -right;

    /// <summary>The product of independent estimates.</summary>
    public static Estimate operator *(Estimate left, Estimate right) =>
        new(left.Value * right.Value, double.Hypot(left.Error * right.Value, left.Value * right.Error));

    /// <summary>The ratio of independent estimates.</summary>
    public static Estimate operator /(Estimate left, Estimate right) => new(
        left.Value / right.Value,
        double.Hypot(left.Error, left.Value * right.Error / right.Value) / Math.Abs(right.Value));

    /// <summary>The value with the other sign.</summary>
    public static Estimate operator -(Estimate estimate) => estimate with { Value = -estimate.Value };

    /// <summary>An estimate plus an exact number.</summary>
    public static Estimate operator +(Estimate left, double right) => left with { Value = left.Value + right };

    /// <summary>An estimate less an exact number.</summary>
    public static Estimate operator -(Estimate left, double right) => left + -right;

    /// <summary>An estimate times an exact number.</summary>
    public static Estimate operator *(Estimate left, double right) =>
        new(left.Value * right, left.Error * Math.Abs(right));

    /// <summary>An exact number times an estimate.</summary>
    public static Estimate operator *(double left, Estimate right) => right * left;

    /// <summary>An estimate over an exact number.</summary>
    public static Estimate operator /(Estimate left, double right) => left * (1 / right);

    /// <summary>Adds an independent source of error.</summary>
    internal Estimate Widened(double error) => this with { Error = double.Hypot(Error, error) };

    /// <summary>Whether the value lies more than so many errors from zero. False if the error is unknown.</summary>
    internal bool IsBeyond(double errors) => Math.Abs(Value) > errors * Error;

    /// <summary>
    /// Whether the value is within a tolerance of zero, give or take so many errors. False if the error is unknown.
    /// </summary>
    internal bool IsWithin(double tolerance, double errors) => Math.Abs(Value) <= tolerance + (errors * Error);

    /// <summary>With the error in the last digits: <c>0.0524(8)</c>, <c>-90(50)</c>, <c>1.93(3)e6</c>.</summary>
    public override string ToString()
    {
        if (!IsKnown)
            return "n/a";
        if (!(Error > Rounding * Math.Abs(Value)) || double.IsInfinity(Error))
            return Words.Of($"{Value:G6}");

        // Two digits of error while the first is 1 or 2, where rounding to one would change it by a quarter.
        int place = (int)Math.Floor(Math.Log10(Error / 2.95));
        double unit = Math.Pow(10, place), digits = Math.Round(Error / unit);
        int exponent = Math.Max(place, (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(Value), Error))));
        return (place, exponent) switch
        {
            ( >= -15 and <= 0, >= -6) => Words.Of($"{Fixed(Value, -place)}({digits})"),
            ( > 0, < 5) => Words.Of($"{Fixed(Math.Round(Value / unit) * unit, 0)}({digits * unit})"),
            _ => Words.Of($"{Fixed(Value / Math.Pow(10, exponent), exponent - place)}({digits})e{exponent}"),
        };
    }

    // Adding zero turns a rounded -0 into 0.
    private static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
