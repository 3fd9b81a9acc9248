namespace Nasch.Statistics;

/// <summary>A measured value with one standard error.</summary>
/// <param name="Value">The value, or NaN if the data do not define it.</param>
/// <param name="Error">One standard error, or NaN if there were too few independent samples to tell.</param>
public readonly record struct Estimate(double Value, double Error)
{
    internal static Estimate Unknown => new(double.NaN, double.NaN);

    internal bool IsKnown => double.IsFinite(Value);

    internal double RelativeError => Error / Math.Abs(Value);

    /// <summary>Adds an independent source of error.</summary>
    internal Estimate Widened(double error) => this with { Error = double.Hypot(Error, error) };

    internal Estimate Times(double factor) => new(Value * factor, Error * Math.Abs(factor));

    /// <summary>The difference from an independent estimate.</summary>
    internal Estimate Minus(Estimate other) => new(Value - other.Value, double.Hypot(Error, other.Error));

    /// <summary>Whether the value lies more than so many errors from zero. False if the error is unknown.</summary>
    internal bool IsBeyond(double errors) => Math.Abs(Value) > errors * Error;

    /// <summary>The value with its error in the last digits, as in <c>0.0524(8)</c>.</summary>
    public override string ToString()
    {
        if (!IsKnown)
            return "n/a";
        if (!(Error > 0) || double.IsInfinity(Error))
            return Words.Of($"{Value:g6}");

        // Two digits of error while the first is 1 or 2, where rounding to one would change it by a quarter.
        int place = (int)Math.Floor(Math.Log10(Error / 2.95));
        double unit = Math.Pow(10, place);
        double digits = Math.Round(Error / unit);
        if (place is >= -12 and <= 0)
            return Words.Of($"{Fixed(Value, -place)}({digits})");

        int exponent = Math.Max(place, (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(Value), Error))));
        string mantissa = Fixed(Value / Math.Pow(10, exponent), exponent - place);
        return Words.Of($"{mantissa}({digits})e{exponent}");
    }

    private static string Fixed(double value, int decimals)
    {
        decimals = Math.Min(decimals, 15);
        // Adding zero turns a rounded -0 into 0.
        double rounded = Math.Round(value, decimals) + 0.0;
        return rounded.ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);
    }
}
