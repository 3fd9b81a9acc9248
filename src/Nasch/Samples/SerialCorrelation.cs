using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Nasch.Samples;

/// <summary>The correlation between neighbours along parallel lines: rows, columns, or one series.</summary>
internal static class SerialCorrelation
{
    // A block of this many correlation times misses about a sixteenth of the variance.
    private const double TimesPerBlock = 8;

    // In standard errors: a correlation counts if it starts above the first, and until it falls to the second.
    private const double Threshold = 3.5, Faded = 2;

    /// <summary>How often the lines can be cut into independent bands: infinity if they show no correlation.</summary>
    public static double Cuts(double[][] lines)
    {
        int length = lines[0].Length;
        if (length < 2)
            return double.PositiveInfinity;

        double[] profile = Profile(lines);
        double[] correlation = Initial([Centred(profile)]);
        double inflation = IsSeen(correlation, length) ? Inflation(correlation) : 1;
        double common = length / (TimesPerBlock * (inflation - (1 / inflation)));

        // Lines that resemble their neighbours give few independent looks. Their differences give more.
        double[][] steps = [.. lines.Chunk(2).Where(pair => pair.Length == 2).Select(pair => Less(pair[0], pair[1]))];
        return Math.Min(common, Math.Min(OwnCuts(lines), OwnCuts(steps)));
    }

    /// <summary>The variance of a series' mean over that of independent values, and at least 1.</summary>
    public static double InflationOf(double[] series) => Inflation(Initial([Centred(series)]));

    public static double[][] Transposed(double[][] lines)
    {
        double[][] across = new double[lines[0].Length][];
        for (int place = 0; place < across.Length; place++)
        {
            across[place] = new double[lines.Length];
            for (int line = 0; line < lines.Length; line++)
                across[place][line] = lines[line][place];
        }

        return across;
    }

    // From what is left of each line when the profile that all have in common is taken off.
    private static double OwnCuts(double[][] lines)
    {
        if (lines.Length < 2)
            return double.PositiveInfinity;

        int length = lines[0].Length;
        double[] profile = Profile(lines);
        double[][] own = [.. lines.Select(line => Less(line, profile))], rest = [.. own.Select(Centred)];

        // Bartlett's count of the independent lines. The squares are doubled, since centring hides about half of them.
        double free = (lines.Length - 1) / (1 + (4 * Initial(Transposed(rest)).Skip(1).Sum(r => r * r)));
        double[] correlation = Initial(own);
        correlation = IsSeen(correlation, free * length)
            ? [.. correlation.TakeWhile(r => r > Faded / Math.Sqrt(free * length))]
            : [1];
        double inflation = Inflation(correlation);

        // A correlation that never fades may be too weak to see between neighbours. It shows in the lines' means.
        double ratio = length * (length - 1.0) * own.Sum(line => Math.Pow(line.Average(), 2))
            / rest.Sum(line => Covariance(line, 0));
        if (ratio > inflation && (double.IsInfinity(ratio)
            || FisherSnedecor.CDF(free, free * (length - 1), ratio / inflation) > Normal.CDF(0, 1, Threshold)))
        {
            return 0;
        }

        // The two are equal for an exponential decay. The moment also sees a long, low tail.
        double moment = 4 * correlation.Select((r, lag) => lag * r).Sum() / inflation;
        return length / (TimesPerBlock * Math.Max(moment, inflation - (1 / inflation)));
    }

    private static bool IsSeen(double[] correlation, double pairs) =>
        correlation is [_, var neighbours, ..] && neighbours > Threshold / Math.Sqrt(pairs);

    private static double Inflation(double[] correlation) => Math.Max(1, (2 * correlation.Sum()) - 1);

    // The correlations from lag 0, for as long as they are positive in pairs: Geyer's initial positive sequence.
    private static double[] Initial(double[][] lines)
    {
        List<double> correlation = [];
        double variance = Pooled(0);
        for (int lag = 0; (Pooled(lag), Pooled(lag + 1)) is var (even, odd) && even + odd > 0; lag += 2)
            correlation.AddRange(even / variance, odd / variance);
        return [.. correlation];

        double Pooled(int lag) => lines.Sum(line => Covariance(line, lag));
    }

    private static double Covariance(double[] line, int lag)
    {
        double total = 0;
        for (int i = lag; i < line.Length; i++)
            total += line[i] * line[i - lag];
        return total;
    }

    private static double[] Profile(double[][] lines) => Array.ConvertAll(Transposed(lines), ArrayStatistics.Mean);

    private static double[] Centred(double[] line) => Less(line, Generate.Repeat(line.Length, line.Average()));

    private static double[] Less(double[] line, double[] other) => Generate.Map2(line, other, (one, two) => one - two);
}
