using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.Families.TwoLanes;

/// <summary>
/// Closes the ring of a <see cref="StripedRoad"/> by continuing each stripe with its neighbour's cells. Near rows are
/// filled first, so a halo longer than a stripe, or than the whole ring, goes on by copying itself.
/// </summary>
internal static unsafe class Halo
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillAhead<TWord>(StripedRoad road)
        where TWord : struct, IWord<TWord>
    {
        nint rowWords = road.RowWords;
        int stripes = road.Stripes;
        ulong* isLong = road.LongStripes, target = road.Row(road.Rows), end = road.Row(road.HaloRows);
        for (ulong* source = road.Row(0); source < end; source += Plane.Words, target += Plane.Words)
        {
            for (int part = 0; part < Plane.Words; part += TWord.Count)
            {
                // A short stripe meets its neighbour one row sooner.
                TWord next = Plane.FromNextLane<TWord>(source, part);
                ulong* sooner = target + part - rowWords;
                TWord.Store(sooner, TWord.Select(TWord.Load(isLong + part), TWord.Load(sooner), next));
                TWord.Store(target + part, next);
            }

            if (stripes < Plane.Lanes)
                Plane.Set(target, stripes - 1, Plane.Get(source, 0));
        }
    }

    /// <summary>For a road that lies so many rows further on than usual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillBehind<TWord>(StripedRoad road, int shift = 0)
        where TWord : struct, IWord<TWord>
    {
        nint rowWords = road.RowWords;
        int stripes = road.Stripes;
        ulong* isLong = road.LongStripes, source = road.Row(shift + road.Rows), end = road.Row(shift - road.HaloRows);
        for (ulong* target = road.Row(shift); target > end;)
        {
            source -= Plane.Words;
            target -= Plane.Words;
            TWord below = FromEnd<TWord>(source, rowWords, isLong, Plane.Words - TWord.Count);
            for (int part = 0; part < Plane.Words; part += TWord.Count)
            {
                TWord own = FromEnd<TWord>(source, rowWords, isLong, part);
                TWord.Store(target + part, (own << 1) | (TWord.DropLast(below, own) >>> 63));
                below = own;
            }

            if (stripes < Plane.Lanes)
                Plane.Set(target, 0, Plane.Get(source, stripes - 1));
        }
    }

    /// <summary>One part of a plane, with all stripes aligned at their ends instead of their starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TWord FromEnd<TWord>(ulong* plane, nint rowWords, ulong* isLong, int part)
        where TWord : struct, IWord<TWord> =>
        TWord.Select(TWord.Load(isLong + part), TWord.Load(plane + part), TWord.Load(plane + part - rowWords));
}
