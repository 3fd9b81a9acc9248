namespace Nasch.Planning;

/// <summary>Lists of round sizes, so that the noise of a pilot seldom changes a plan.</summary>
internal static class RoundNumbers
{
    /// <summary>500, 700, 1000, 1500, 2000, 3000, 5000 and so on, up to 10^8.</summary>
    public static IReadOnlyList<int> Lengths { get; } =
    [
        .. from decade in new[] { 10, 100, 1000, 10_000, 100_000, 1_000_000 }
        from digits in new[] { 15, 20, 30, 50, 70, 100 }
        where digits * decade >= 500
        select digits * decade,
    ];

    /// <summary>100, 200, 400 and so on.</summary>
    public static IReadOnlyList<int> Times { get; } =
    [.. Enumerable.Range(0, 20).Select(doublings => 100 << doublings)];

    /// <summary>The size nearest to the wish, or the highest below it that is acceptable, or else the lowest.</summary>
    public static int Choose(IReadOnlyList<int> sizes, double wish, Func<int, bool> acceptable)
    {
        double within = Math.Clamp(wish, sizes[0], sizes[^1]);
        int nearest = sizes.MinBy(size => Math.Abs(Math.Log(size / within)));
        return sizes.Where(size => size <= nearest).Reverse().FirstOrDefault(acceptable, sizes[0]);
    }

    /// <summary>Rounds up to two significant digits.</summary>
    public static double Up(double value)
    {
        int decimals = Math.Clamp(1 - (int)Math.Floor(Math.Log10(value)), 0, 15);
        return Math.Round(Up(value * Math.Pow(10, decimals), long.MaxValue) / Math.Pow(10, decimals), decimals);
    }

    /// <summary>Rounds up to two significant digits, within 1 and a limit.</summary>
    public static long Up(double value, long limit)
    {
        if (!(value < limit))
            return limit;
        long unit = 1;
        while (value > 100.0 * unit)
            unit *= 10;
        return Math.Clamp((long)Math.Ceiling(value / unit) * unit, 1, limit);
    }
}
