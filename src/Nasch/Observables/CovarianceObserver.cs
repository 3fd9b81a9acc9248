using Nasch.Models;

namespace Nasch.Observables;

/// <summary>The cells round the characteristic at which the current is read at one time.</summary>
/// <param name="Time">Steps from the start.</param>
/// <param name="Shift">How far the characteristic has moved from a probe.</param>
/// <param name="Step">Cells between the teeth.</param>
/// <param name="Level">About the cars before the middle tooth of the first probe. It only keeps the sums small.</param>
/// <param name="Density">About the cars in a cell of all lanes, likewise.</param>
internal sealed record Comb(int Time, long Shift, int Step, long Level, double Density)
{
    /// <summary>The teeth on either side of the middle one.</summary>
    public const int Pairs = 12, Teeth = (2 * Pairs) + 1;

    /// <summary>Heights are in such parts of a car, so that a probe's place among the cars adds no noise.</summary>
    public const int PartsInCar = 16;

    public int Reach => Pairs * Step;
}

/// <summary>
/// Sums the heights at the teeth of a comb, and their products at teeth that face each other across its middle. In a
/// fan the density changes along the comb, and such pairs feel that only in the second order.
/// </summary>
internal sealed class CovarianceObserver(int cars, Probes probes, IReadOnlyList<Comb> combs) : IObserver
{
    // The number of combs, the sum at each tooth, and then that of each pair, from the middle outwards.
    private const int Entries = 1 + Comb.Teeth + Comb.Pairs + 1;

    private readonly long[] totals = new long[combs.Count * Entries];
    private int frames;

    public long? NextStep => frames < combs.Count ? combs[frames].Time : null;

    public static string NameOf(Comb comb) => Words.Of($"t{comb.Time}/covariance");

    /// <summary>In cars², from the sums under a comb's name or any multiple of them.</summary>
    public static double Covariance(double[] sums, int pair) =>
        ((sums[1 + Comb.Teeth + pair] / sums[0])
            - (sums[1 + Comb.Pairs - pair] / sums[0] * (sums[1 + Comb.Pairs + pair] / sums[0])))
        / (Comb.PartsInCar * Comb.PartsInCar);

    public void Observe(Frame frame)
    {
        (Snapshot snapshot, Comb comb) = (frame.Cells, combs[frames]);
        Span<long> sums = totals.AsSpan(frames++ * Entries, Entries), heights = stackalloc long[Comb.Teeth];
        long first = probes.First + comb.Shift - comb.Reach, before = CellBins.CarsBefore(snapshot, first, cars);
        for (long along = 0; along < (long)probes.Count * probes.Spacing; along += probes.Spacing)
        {
            long count = before - comb.Level, even = (long)((Int128)Comb.PartsInCar * cars * along / snapshot.Length);
            for (int tooth = 0; tooth < Comb.Teeth; tooth++)
            {
                long slope = (long)(Comb.PartsInCar * comb.Density * comb.Step) * (tooth - Comb.Pairs);
                sums[1 + tooth] += heights[tooth] = (Comb.PartsInCar * count) - even - slope;
                count += CellBins.CarsFrom(snapshot, first + along + ((long)tooth * comb.Step), comb.Step);
            }

            sums[0]++;
            for (int pair = 0; pair <= Comb.Pairs; pair++)
                sums[1 + Comb.Teeth + pair] += heights[Comb.Pairs - pair] * heights[Comb.Pairs + pair];
            before += CellBins.CarsFrom(snapshot, first + along, probes.Spacing);
        }
    }

    public void Report(Sums sums)
    {
        foreach ((Comb comb, long[] own) in combs.Zip(totals.Chunk(Entries)))
            sums.Add(NameOf(comb), own);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(frames);
        writer.WriteAll<long>(totals);
    }

    public void Restore(BinaryReader reader)
    {
        frames = reader.ReadInt32();
        reader.ReadAll<long>(totals);
    }
}
