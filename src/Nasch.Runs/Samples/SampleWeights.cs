using MathNet.Numerics.Statistics;
using Nasch.Runs.Input;
using Nasch.Samples;

namespace Nasch.Runs.Samples;

/// <summary>Gives samples the weights of their rows. Distinct, evenly spaced values are a histogram's bins.</summary>
internal static class SampleWeights
{
    public const long MostCounted = 1_000_000_000_000_000;

    private const string Uneven = "is a histogram with bins of unequal width. Give even bins, or the samples.";
    private const int FewestBins = 3, FewestUnevenBins = 12, MostBins = 100_000;

    // A bin of a tabulated curve that holds less of a sample is empty.
    private const double Negligible = 1e-6;

    // Between two bins that hold this many samples each, none is empty by chance.
    private const double WellFilled = 20;

    // The next gap between bins is within this factor. Between samples it is so one time in five.
    private const double AlikeGaps = 1.5;

    public static SampleTable Apply(SampleRequest request, SampleTable table, double[] weights)
    {
        if (Array.FindIndex(weights, weight => weight < 0) is >= 0 and var bad)
            throw InputFile.Fault(request.Path, Words.Of($"the weight {weights[bad]} of row {bad + 1} is negative."));
        if (!weights.Any(weight => weight > 0))
            throw InputFile.Fault(request.Path, "every weight is 0.");

        if (table.Width == 1 && Bins(request.Path, table, weights) is { } bins)
            return Histogram(request, bins);
        if (request.Total is not null)
            throw InputFile.Fault(request.Path, "is no histogram of evenly spaced bins, so --total has no meaning.");

        double top = weights.Max();
        double[] each = [.. table.Cells.Select((_, cell) => weights[cell / table.Width] / top)];
        return new([.. table.Cells.Select((value, cell) => each[cell] > 0 ? value : double.NaN)], table.Width, each);
    }

    private static SampleTable? Bins(string path, SampleTable table, double[] weights)
    {
        int[] rows = [.. Enumerable.Range(0, weights.Length)
            .Where(row => !double.IsNaN(table.Cells[row] + weights[row])).OrderBy(row => table.Cells[row])];
        SampleTable bins = (table with { Weights = weights }).Gather(rows.Length, 1, row => rows[row]);
        if (rows.Length < FewestBins || bins.Cells.Zip(bins.Cells.Skip(1)).Any(pair => pair.First == pair.Second))
            return null;

        double[] z = new SampleTable(bins.Cells).Standardised().Z.Cells, gaps = Gaps(z);
        if (gaps.Median() < AlikeGaps * Lattice.Find(z)?.Spacing)
        {
            return rows.Length <= MostBins
                ? bins
                : throw InputFile.Fault(path, $"is a histogram of more than the limit of {MostBins} bins.");
        }

        int alike = gaps.Zip(gaps.Skip(1))
            .Count(pair => Math.Max(pair.First, pair.Second) < AlikeGaps * Math.Min(pair.First, pair.Second));
        return rows.Length >= FewestUnevenBins && 4 * alike > 3 * (gaps.Length - 1)
            ? throw InputFile.Fault(path, Uneven)
            : null;
    }

    private static SampleTable Histogram(SampleRequest request, SampleTable bins)
    {
        double[] counts = bins.Weights!;
        double sum = counts.Sum();
        if (request.Options.BurnIn != 0)
            throw InputFile.Fault(request.Path, "is a histogram, which has no order for --burn-in to follow.");
        if (request.Total is { } total)
            counts = [.. counts.Select(count => count / sum * total).Select(count => count < Negligible ? 0 : count)];
        else if (!counts.All(double.IsInteger) || sum > MostCounted)
            throw InputFile.Fault(request.Path, "is a histogram, but not of counts. Give its samples as --total N.");

        double[] gaps = Gaps(bins.Cells);
        double wide = AlikeGaps * gaps.Median();
        return gaps.Where((gap, bin) => gap > wide && Math.Min(counts[bin], counts[bin + 1]) > WellFilled).Any()
            ? throw InputFile.Fault(request.Path, Uneven)
            : bins with { Weights = counts, IsHistogram = true };
    }

    private static double[] Gaps(double[] rising) => [.. rising.Zip(rising.Skip(1), (low, high) => high - low)];
}
