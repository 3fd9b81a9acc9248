using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Nasch.Samples;

/// <summary>The first rows and columns of a table that differ from its second half in level or in spread.</summary>
internal sealed record Transient(int Rows, int Columns)
{
    private const int FewestBins = 20, MostBins = 256, FewestBands = 8, MostBands = 32;

    // Nominal chances of a false alarm at one cut. They are small because every cut is tried.
    private const double Chance = 1e-7, Support = 1e-4;

    public bool IsSeen => Rows > 0 || Columns > 0;

    public static Transient Of(SampleTable table)
    {
        SampleTable z = table.Standardised().Z;
        int rows = Length(z);
        if (rows > 0 && z.Width <= z.Height && DistantCorrelation.Of(z).Fold is > 0 and var fold)
            rows = fold * Length(z with { Width = fold }) / z.Width;
        return new(rows, z.Width < FewestBins ? 0 : Length(z.Transposed()));
    }

    private static int Length(SampleTable z)
    {
        double late = z.Cells.Skip(z.Cells.Length / 2).Where(double.IsFinite).DefaultIfEmpty().Average();
        return Math.Max(Length(z, value => value), Length(z, value => Math.Abs(value - late)));
    }

    private static int Length(SampleTable z, Func<double, double> of)
    {
        double[][] rows = z.Binned(MostBins, MostBands, of);
        double[] bins = [.. rows.Select(row => row.Sum())];
        if (bins.Length < FewestBins)
            return 0;

        // An outlier that comes after an ordinary bin is no part of a transient.
        int half = bins.Length / 2;
        (double low, double high) = (bins[half..].Min(), bins[half..].Max());
        for (int bin = Array.FindIndex(bins, sum => sum >= low && sum <= high); bin < half; bin++)
            bins[bin] = Math.Clamp(bins[bin], low, high);

        // Slow columns wander together by chance now and then, but only a transient moves each of them the same way.
        (int clearest, double inTime) = Departure(bins);
        double across = rows[0].Length < FewestBands ? inTime : Disagreement(rows, clearest);
        if (!(Math.Min(inTime, across) < Chance && Math.Max(inTime, across) < Support))
            return 0;

        // White's marginal standard error rule stops where a transient sinks into the noise. Twice that drops its tail.
        int least = Enumerable.Range(0, half + 1).MinBy(cut => bins[cut..].PopulationVariance() / (bins.Length - cut));
        return (int)((long)Math.Min(half, 2 * Math.Max(least, clearest)) * z.Height / bins.Length);
    }

    // The start whose mean lies furthest from that of the second half, and the chance of that in a steady series.
    private static (int Cut, double Chance) Departure(double[] bins)
    {
        double[] late = bins[(bins.Length / 2)..], scores = new double[(bins.Length / 2) + 1];
        (double mean, double variance) = late.MeanVariance();
        double inflation = SerialCorrelation.InflationOf(late), sum = 0;
        for (int cut = 1; cut < scores.Length; cut++)
        {
            sum += bins[cut - 1] - mean;
            double alone = cut * Math.Min(cut, inflation), fromMean = cut * cut * inflation / late.Length;
            scores[cut] = Math.Abs(sum) / Math.Sqrt(variance * (alone + fromMean));
        }

        double score = scores.Max();
        return (Math.Max(1, Array.IndexOf(scores, score)), Tail(score, late.Length / inflation));
    }

    // The chance that independent columns agree so well on how their start differs from their second half.
    private static double Disagreement(double[][] rows, int cut)
    {
        double[] shifts = [.. SerialCorrelation.Transposed(rows)
            .Select(column => column[..cut].Average() - column[(column.Length / 2)..].Average())];
        return Tail(Math.Abs(shifts.Mean()) / Math.Sqrt(shifts.Variance() / shifts.Length), shifts.Length - 1);
    }

    private static double Tail(double score, double freedom) =>
        double.IsNaN(score) ? 1 : double.IsInfinity(score) ? 0 : StudentT.CDF(0, 1, freedom, -score);
}
