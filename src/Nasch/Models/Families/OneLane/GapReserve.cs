using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.Families.OneLane;

/// <summary>Moves cells between the near gaps of a <see cref="StripedLane"/> and their reserve.</summary>
internal static unsafe class GapReserve
{
    /// <summary>
    /// Brings every near gap under two units, and to at least one where there is a reserve to draw on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rebalance<TWord>(StripedLane lane)
        where TWord : struct, IWord<TWord>
    {
        nint digitStride = lane.Rows * Plane.Words,
            rowWords = lane.RowWords;
        nint inUse = lane.ReserveBits * digitStride;
        TWord zero = default,
            topInUse = zero;
        bool grew = false;
        for (int part = 0; part < Plane.Words; part += TWord.Count)
        {
            ulong* units = lane.FirstRow + ((lane.Layout.FirstOfMemory - 2) * Plane.Words) + part;
            ulong* end = lane.Reserve + digitStride;
            for (ulong* reserve = lane.Reserve + part; reserve < end; reserve += Plane.Words, units += rowWords)
            {
                TWord stocked = zero,
                    digit = zero;
                for (nint at = 0; at < inUse; at += digitStride)
                    stocked |= TWord.Load(reserve + at);

                TWord oneUnit = TWord.Load(units),
                    deposit = TWord.Load(units + Plane.Words);
                TWord withdraw = TWord.AndNot(stocked, oneUnit | deposit);
                TWord flip = deposit | withdraw;
                TWord.Store(units, oneUnit | flip);
                TWord.Store(units + Plane.Words, zero);
                for (nint at = 0; at < inUse; at += digitStride)
                {
                    digit = TWord.Load(reserve + at);
                    TWord.Store(reserve + at, digit ^ flip);
                    (digit, flip) = (digit ^ flip, flip & (digit ^ withdraw));
                }

                topInUse |= digit;
                if (!TWord.IsZero(flip))
                {
                    TWord.Store(reserve + inUse, flip);
                    grew = true;
                }
            }
        }

        if (grew)
            lane.ReserveBits++;
        else if (inUse > 0 && TWord.IsZero(topInUse))
            lane.ReserveBits--;
    }
}
