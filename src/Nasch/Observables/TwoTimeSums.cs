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
internal sealed class TwoTimeSums(LagGrid grid, int length, int cars)
{
    private readonly int bins = grid.BinsOn(length);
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
        CountLane(0, early, late);
        if (origin.Occupied.Length == 2)
        {
            Span<short> earlyOther = scratch.EarlyOther.AsSpan(0, PaddedBins),
                lateOther = scratch.LateOther.AsSpan(0, Room);
            CountLane(1, earlyOther, lateOther);
            SumAndDifference(early, earlyOther);
            SumAndDifference(late, lateOther);
            LaggedProducts.Add(earlyOther, lateOther, grid.Bin, laneDifferenceProducts);
        }

        LaggedProducts.Add(early, late, grid.Bin * origin.Occupied.Length, products);

        // The net number of cars that overtook an observer who left a cell at the origin and moved on by Shift.
        long overtaking =
            CellBins.CarsBefore(origin, firstCell, cars) - CellBins.CarsBefore(now, firstCell + grid.Shift, cars);
        passed.AddWalk(overtaking, early[..bins], late[grid.Reach..]);

        void CountLane(int lane, Span<short> before, Span<short> after)
        {
            scratch.Bins.Count(origin, lane, firstCell, grid.Bin, before[..bins]);
            before[bins..].Clear();
            scratch.Bins.Count(now, lane, firstCell + grid.Distance(0), grid.Bin, after);
        }
    }

    public void Report(Sums sums, int lanes)
    {
        if (grid.HasStructure)
            sums[ProductsName(grid)] = products;
        if (grid.HasStructure && lanes == 2)
            sums[LaneDifferenceName(grid)] = laneDifferenceProducts;
        passed.Report(sums, CurrentName(grid));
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

    private static void SumAndDifference(Span<short> first, Span<short> second)
    {
        for (int i = 0; i < first.Length; i++)
            (first[i], second[i]) = ((short)(first[i] + second[i]), (short)(first[i] - second[i]));
    }
}
