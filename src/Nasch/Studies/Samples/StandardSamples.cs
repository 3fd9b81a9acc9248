using Nasch.Randomness;

namespace Nasch.Studies;

/// <summary>
/// Samples as z = (x − Mean) / Deviation. On a lattice they count as a continuous variable that was rounded, and the
/// deviation is that variable's: Sheppard's h²/12 is taken off the variance.
/// </summary>
internal sealed class StandardSamples
{
    // In standard deviations. Sheppard's corrections fail on a coarser lattice.
    private const double CoarsestSpacing = 1.25;

    /// <summary>
    /// The values are finite and not all equal. Independent ones are shuffled, so their order has no effect.
    /// </summary>
    public StandardSamples(double[] values, bool independent)
    {
        // An exact power of two keeps squares of huge and of tiny values in range.
        int exponent = Math.ILogB(values.Max(Math.Abs));
        double[] z = Array.ConvertAll(values, value => Math.ScaleB(value, -exponent));
        double first = z[0], mean = first + z.Average(value => value - first);
        double deviation = Math.Sqrt(z.Average(value => (value - mean) * (value - mean)));
        Sorted = [.. z];
        Array.Sort(Sorted);
        Lattice? lattice = Lattice.Find(Array.ConvertAll(Sorted, value => (value - mean) / deviation));

        TooCoarse = lattice?.Spacing > CoarsestSpacing;
        double shrink = lattice is null || TooCoarse ? 1 : Math.Sqrt(1 - (lattice.Spacing * lattice.Spacing / 12));
        Lattice = lattice is null ? null : new(lattice.Origin / shrink, lattice.Spacing / shrink);
        deviation *= shrink;
        for (int i = 0; i < z.Length; i++)
            (z[i], Sorted[i]) = ((z[i] - mean) / deviation, (Sorted[i] - mean) / deviation);

        (Mean, Deviation) = (Math.ScaleB(mean, exponent), Math.ScaleB(deviation, exponent));
        WasSorted = z.SequenceEqual(Sorted) || Enumerable.Reverse(z).SequenceEqual(Sorted);
        Series = independent || WasSorted ? Shuffled(Sorted) : z;
        Blocks = SerialBlocks.Of(Series);
    }

    public double Mean { get; }

    public double Deviation { get; }

    public double[] Series { get; }

    public double[] Sorted { get; }

    public int Count => Series.Length;

    /// <summary>In units of z.</summary>
    public Lattice? Lattice { get; }

    public bool TooCoarse { get; }

    /// <summary>The spacing that Sheppard's corrections use, or 0 if there are none.</summary>
    public double Rounding => TooCoarse ? 0 : Lattice?.Spacing ?? 0;

    /// <summary>Whether the values came sorted, which hides any serial correlation.</summary>
    public bool WasSorted { get; }

    public SerialBlocks Blocks { get; }

    /// <summary>For each block, how many of its samples lie below each of the rising cuts.</summary>
    public int[][] CountBelow(double[] cuts) => [.. Enumerable.Range(0, Blocks.Count).Select(block =>
    {
        int[] counts = new int[cuts.Length + 1];
        foreach (double z in Series.AsSpan(Blocks[block]))
            counts[Array.BinarySearch(cuts, z) is var found && found < 0 ? ~found : found + 1]++;
        for (int cut = 1; cut < cuts.Length; cut++)
            counts[cut] += counts[cut - 1];
        return counts[..^1];
    })];

    /// <summary>For each block, the sums of z⁰ to z⁴.</summary>
    public double[][] PowerSums() => [.. Enumerable.Range(0, Blocks.Count).Select(block =>
    {
        double[] sums = [Blocks.Size(block), 0, 0, 0, 0];
        foreach (double z in Series.AsSpan(Blocks[block]))
        {
            sums[1] += z;
            sums[2] += z * z;
            sums[3] += z * z * z;
            sums[4] += z * z * z * z;
        }

        return sums;
    })];

    private static double[] Shuffled(double[] values)
    {
        var random = new RandomStream(StreamKey.Of(1, "samples/order"));
        double[] shuffled = [.. values];
        for (int last = shuffled.Length - 1; last > 0; last--)
        {
            int other = random.NextBelow(last + 1);
            (shuffled[last], shuffled[other]) = (shuffled[other], shuffled[last]);
        }

        return shuffled;
    }
}
