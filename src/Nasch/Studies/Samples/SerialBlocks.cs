namespace Nasch.Studies;

/// <summary>Consecutive stretches of a series that are long enough to be independent of one another.</summary>
/// <param name="Samples">The length of the series.</param>
/// <param name="Count">The number of blocks.</param>
/// <param name="Settled">False if the series is too short for its correlations, so that errors are too small.</param>
internal sealed record SerialBlocks(int Samples, int Count, bool Settled)
{
    private const int Fewest = 12, Usual = 30, Most = 128, MostBins = 1024;

    // A block of this many correlation times misses about a sixteenth of the variance.
    private const double TimesPerBlock = 8;

    // In standard errors: a neighbour correlation below this is noise.
    private const double Threshold = 3.5;

    /// <summary>Looks at the values and at their sizes, since a series may be correlated in either alone.</summary>
    public static SerialBlocks Of(double[] centred)
    {
        var bins = new SerialBlocks(centred.Length, Math.Min(centred.Length, MostBins), true);
        double inflation = Math.Max(Inflation(bins.Means(centred, z => z)), Inflation(bins.Means(centred, Math.Abs)));
        double affordable = bins.Count / (TimesPerBlock * (inflation - (1 / inflation)));
        int wanted = Math.Clamp(centred.Length / 8, Usual, Most);
        return new(centred.Length, (int)Math.Clamp(affordable, Fewest, wanted), affordable >= Fewest);
    }

    public Range this[int block] => new(Start(block), Start(block + 1));

    public int Size(int block) => Start(block + 1) - Start(block);

    private int Start(int block) => (int)((long)block * Samples / Count);

    private double[] Means(double[] series, Func<double, double> of) =>
        [.. Enumerable.Range(0, Count).Select(block => series[this[block]].Average(of))];

    // The variance of the mean over that of independent values, by Geyer's initial positive sequence.
    private static double Inflation(double[] series)
    {
        double mean = series.Average(), variance = Covariance(0);
        if (!(Covariance(1) / variance > Threshold / Math.Sqrt(series.Length)))
            return 1;

        double sum = 0;
        for (int lag = 0; Covariance(lag) + Covariance(lag + 1) is > 0 and var pair; lag += 2)
            sum += pair;
        return (2 * sum / variance) - 1;

        double Covariance(int lag)
        {
            double total = 0;
            for (int i = lag; i < series.Length; i++)
                total += (series[i] - mean) * (series[i - lag] - mean);
            return total;
        }
    }
}
