namespace Nasch.Samples;

/// <summary>
/// Samples as z = (x − Mean) / Deviation, in independent blocks. On a lattice they count as a continuous variable that
/// was rounded, and the deviation is that variable's: Sheppard's h²/12 is taken off the variance.
/// </summary>
internal sealed class StandardSamples
{
    // In standard deviations. Sheppard's corrections fail on a coarser lattice.
    private const double CoarsestSpacing = 1.25;

    /// <param name="table">Samples that have a shape, in a table no wider than it is high.</param>
    /// <param name="independent">Whether to shuffle them, so that their order has no effect.</param>
    /// <param name="reach">The <see cref="DistantCorrelation.Reach"/>.</param>
    public StandardSamples(SampleTable table, bool independent, int reach = 0)
    {
        (SampleTable z, Mean, double deviation) = table.Standardised();
        Sorted = InOrder(z);
        Lattice? lattice = Lattice.Find(Sorted.Cells);
        TooCoarse = lattice?.Spacing > CoarsestSpacing;
        double shrink = lattice is null || TooCoarse ? 1 : Math.Sqrt(1 - (lattice.Spacing * lattice.Spacing / 12));
        Lattice = lattice is null ? null : new(lattice.Origin / shrink, lattice.Spacing / shrink);
        Deviation = deviation * shrink;
        foreach (double[] cells in new[] { z.Cells, Sorted.Cells })
        {
            for (int i = 0; i < cells.Length; i++)
                cells[i] /= shrink;
        }

        Count = table.Count;
        TotalWeight = Sorted.Weights?.Sum() ?? Count;
        EvenCount = table.IsHistogram || Sorted.Weights is not { } weights
            ? Count
            : 1 / weights.Sum(weight => Math.Pow(weight / TotalWeight, 2));
        Blocks = table.IsHistogram ? SampleBlocks.Deal(Sorted)
            : independent ? SampleBlocks.Shuffle(Sorted)
            : SampleBlocks.Cut(z, reach);
    }

    public double Mean { get; }

    public double Deviation { get; }

    /// <summary>The samples as a rising series.</summary>
    public SampleTable Sorted { get; }

    public long Count { get; }

    public double TotalWeight { get; }

    /// <summary>How many samples of equal weight they are worth: Kish's effective size.</summary>
    public double EvenCount { get; }

    /// <summary>In units of z.</summary>
    public Lattice? Lattice { get; }

    public bool TooCoarse { get; }

    /// <summary>The spacing that Sheppard's corrections use, or 0 if there are none.</summary>
    public double Rounding => TooCoarse ? 0 : Lattice?.Spacing ?? 0;

    public SampleBlocks Blocks { get; }

    /// <summary>For each block, the weight of its samples below each of the rising cuts, and last its whole.</summary>
    public double[][] WeightBelow(double[] cuts) => [.. Blocks.Groups.Select(block =>
    {
        double[] sums = new double[cuts.Length + 1];
        for (int i = 0; i < block.Cells.Length; i++)
        {
            int found = Array.BinarySearch(cuts, block.Cells[i]);
            sums[found < 0 ? ~found : found + 1] += block.Weight(i);
        }

        for (int cut = 1; cut < sums.Length; cut++)
            sums[cut] += sums[cut - 1];
        return sums;
    })];

    /// <summary>For each block, the weighted sums of z⁰ to z⁴.</summary>
    public double[][] PowerSums() => [.. Blocks.Groups.Select(block =>
    {
        double[] sums = new double[5];
        for (int i = 0; i < block.Cells.Length; i++)
        {
            double term = block.Weight(i);
            for (int power = 0; power < sums.Length; power++, term *= block.Cells[i])
                sums[power] += term;
        }

        return sums;
    })];

    private static SampleTable InOrder(SampleTable table)
    {
        SampleTable series = table.Gather(table.Cells.Length, 1, cell => cell).Trimmed();
        Array.Sort(series.Cells, series.Weights);
        return series;
    }
}
