using System.Numerics;
using Nasch.Models;

namespace Nasch.Observables;

/// <summary>Room for the binned counts of two snapshots, shared by all the times of one run.</summary>
internal sealed class BinScratch(int size)
{
    public CellBins Bins { get; } = new();

    public short[] Early { get; } = new short[size];

    public short[] Late { get; } = new short[size];

    public short[] EarlyOther => field ??= new short[size];

    public short[] LateOther => field ??= new short[size];
}

/// <summary>The sums behind S(x, t) and the integrated current at one time t, taken from pairs of snapshots.</summary>
internal sealed class TwoTimeSums(LagGrid grid, Ring ring)
{
    private readonly int bins = grid.BinsOn(ring.Length);
    private readonly Kind firstKind = ring.Parts.Kinds[0];
    private readonly bool comparesLanes = ring.Parts.HasTwinLanes;
    private readonly long[] products = new long[grid.Lags];
    private readonly long[] laneDifferenceProducts = new long[grid.Lags];
    private readonly Histogram passed = new();

    /// <summary>The scratch size that this time needs.</summary>
    public int Room => PaddedBins + grid.Lags;

    private int PaddedBins => (bins + LaggedProducts.Padding - 1) / LaggedProducts.Padding * LaggedProducts.Padding;

    public static string ProductsName(LagGrid grid) => $"{grid.Name}/products";

    public static string LaneDifferenceName(LagGrid grid) => $"{grid.Name}/lane_difference_products";

    public static string CurrentName(LagGrid grid) => $"{grid.Name}/current";

    /// <summary>Adds one origin. The bins start at <paramref name="firstCell"/> in the earlier snapshot.</summary>
    public void Add(Snapshot origin, Snapshot now, int firstCell, BinScratch scratch)
    {
        Span<short> early = scratch.Early.AsSpan(0, PaddedBins),
            late = scratch.Late.AsSpan(0, Room);
        int largest = grid.Bin * origin.Occupied.Length;
        if (grid.Mode is { } mode)
        {
            CountMode(mode, early, late);
            largest *= Math.Max(Math.Abs(mode.First), Math.Abs(mode.Second));
        }
        else
        {
            CountLanes(early, late);
        }

        LaggedProducts.Add(early, late, largest, products);

        // The net number of cars that overtook an observer who left a cell at the origin and moved on by Shift.
        long Overtaking(Kind? kind) => CellBins.CarsBefore(origin.Of(kind?.Number), firstCell, ring.Count(kind))
            - CellBins.CarsBefore(now.Of(kind?.Number), firstCell + grid.Shift, ring.Count(kind));
        long all = Overtaking(null), first = grid.Mode?.Of(Overtaking(firstKind), all) ?? all;
        passed.AddWalk(first, early[..bins], late[grid.Reach..]);

        void CountLanes(Span<short> before, Span<short> after)
        {
            Count(null, 0, before, after);
            for (int lane = 1; lane < origin.Occupied.Length; lane++)
            {
                Span<short> earlyOther = scratch.EarlyOther.AsSpan(0, PaddedBins);
                Span<short> lateOther = scratch.LateOther.AsSpan(0, Room);
                Count(null, lane, earlyOther, lateOther);
                SumAndDifference(before, earlyOther);
                SumAndDifference(after, lateOther);
                if (comparesLanes)
                    LaggedProducts.Add(earlyOther, lateOther, grid.Bin, laneDifferenceProducts);
            }
        }

        void CountMode(ModeWeights weights, Span<short> before, Span<short> after)
        {
            before.Clear();
            after.Clear();
            Span<short> earlyPart = scratch.EarlyOther.AsSpan(0, PaddedBins);
            Span<short> latePart = scratch.LateOther.AsSpan(0, Room);
            for (int part = 0; part < 2 * origin.Occupied.Length; part++)
            {
                bool ofFirstKind = part % 2 == 1;
                Count(ofFirstKind ? firstKind.Number : null, part / 2, earlyPart, latePart);
                short weight = (short)(ofFirstKind ? weights.First - weights.Second : weights.Second);
                AddWeighted(before, earlyPart, weight);
                AddWeighted(after, latePart, weight);
            }
        }

        void Count(int? kind, int lane, Span<short> before, Span<short> after)
        {
            scratch.Bins.Count(origin.Of(kind), lane, firstCell, grid.Bin, before[..bins]);
            before[bins..].Clear();
            scratch.Bins.Count(now.Of(kind), lane, firstCell + grid.Distance(0), grid.Bin, after);
        }
    }

    public void Report(Sums sums)
    {
        if (grid.HasStructure)
            sums.Add(ProductsName(grid), products);
        if (grid is { HasStructure: true, Mode: null } && comparesLanes)
            sums[LaneDifferenceName(grid)] = laneDifferenceProducts;
        passed.AddTo(sums, CurrentName(grid));
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteAll<long>(products);
        writer.WriteAll<long>(laneDifferenceProducts);
        passed.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        reader.ReadAll<long>(products);
        reader.ReadAll<long>(laneDifferenceProducts);
        passed.Restore(reader);
    }

    private static void AddWeighted(Span<short> total, ReadOnlySpan<short> counts, short weight)
    {
        int i = 0;
        for (; i + Vector<short>.Count <= total.Length; i += Vector<short>.Count)
            (new Vector<short>(total[i..]) + (weight * new Vector<short>(counts[i..]))).CopyTo(total[i..]);
        for (; i < total.Length; i++)
            total[i] += (short)(weight * counts[i]);
    }

    private static void SumAndDifference(Span<short> first, Span<short> second)
    {
        for (int i = 0; i < first.Length; i++)
            (first[i], second[i]) = ((short)(first[i] + second[i]), (short)(first[i] - second[i]));
    }
}
