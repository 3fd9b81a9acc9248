using System.Runtime.CompilerServices;

namespace Nasch.Simd;

/// <summary>Turns 64 bit planes into a 64-bit word for each lane.</summary>
internal static unsafe class SquareTranspose
{
    public const int Planes = 64;

    /// <summary>Where <see cref="InPlace"/> puts the word of a lane. Its bit k comes from plane k.</summary>
    public static int WordOf(int lane) => ((lane & 63) * Plane.Words) + (lane >> 6);

    /// <summary>Eight 64 × 64 transpositions side by side, by swapping ever smaller off-diagonal blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void InPlace<TWord>(ulong* planes)
        where TWord : struct, IWord<TWord>
    {
        ulong lowHalves = uint.MaxValue;
        for (int size = Planes / 2; size > 0; size >>= 1, lowHalves ^= lowHalves << size)
        {
            TWord mask = TWord.Repeat(lowHalves);
            for (int plane = 0; plane < Planes; plane = (plane + size + 1) & ~size)
            {
                ulong* upper = planes + (plane * Plane.Words), lower = upper + (size * Plane.Words);
                for (int part = 0; part < Plane.Words; part += TWord.Count)
                {
                    TWord first = TWord.Load(upper + part), second = TWord.Load(lower + part);
                    TWord differing = ((first >>> size) ^ second) & mask;
                    TWord.Store(upper + part, first ^ (differing << size));
                    TWord.Store(lower + part, second ^ differing);
                }
            }
        }
    }
}
