using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Nasch.Observables;

/// <summary><see cref="LaggedProducts"/> of small counts, which AVX2 multiplies twice as fast as bytes.</summary>
internal static unsafe class ByteProducts
{
    private const int Width = 32;

    // With larger counts, the sums of 16 bits would have to be widened too often.
    private const int Largest = 63;

    /// <summary>For one batch. False, with nothing added, if a count is negative or too large.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static bool TryAdd(ReadOnlySpan<short> early, ReadOnlySpan<short> late, Span<long> sums)
    {
        // The earlier series has a vector of zeros on either side.
        int count = early.Length, lateRoom = count + sums.Length + (3 * Width);
        byte* a = stackalloc byte[count + (3 * Width)], b = stackalloc byte[lateRoom];
        a = (byte*)((nuint)(a + (2 * Width) - 1) & ~(nuint)(Width - 1));
        Vector256<byte>.Zero.Store(a - Width);
        (int first, int second) = (Narrow(early, new(a, count + Width)), Narrow(late, new(b, lateRoom)));
        if (Math.Max(first, second) > Largest)
            return false;

        int run = Math.Min(ushort.MaxValue / Math.Max(2 * first * second, 1) * Width, count + Width);
        for (int lag = 0; lag < sums.Length; lag += (lag + 4) % Width == 0 ? 4 + Width : 4)
            Add(a, b + lag, count + Width, run, sums[lag..]);
        return true;
    }

    /// <summary>Pads with zeros, and gives the largest count. A negative one passes for a huge one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Narrow(ReadOnlySpan<short> counts, Span<byte> bytes)
    {
        Vector256<ushort> most = default;
        int i = 0, largest = 0;
        for (; i + Width <= counts.Length; i += Width)
        {
            Vector256<ushort> low = Vector256.Create(counts[i..]).AsUInt16();
            Vector256<ushort> high = Vector256.Create(counts[(i + (Width / 2))..]).AsUInt16();
            most = Vector256.Max(most, Vector256.Max(low, high));
            Vector256.Narrow(low, high).CopyTo(bytes[i..]);
        }

        for (; i < counts.Length; i++)
            (bytes[i], largest) = ((byte)counts[i], Math.Max(largest, (ushort)counts[i]));
        bytes[i..].Clear();
        for (i = 0; i < Vector256<ushort>.Count; i++)
            largest = Math.Max(largest, most[i]);
        return largest;
    }

    /// <summary>
    /// Four lags, and the four that are a vector further on, which share their loads of the later series.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(byte* a, byte* b, int count, int run, Span<long> sums)
    {
        InlineArray8<Vector256<uint>> totals = default;
        for (byte* end = a + count; a < end;)
        {
            Vector256<short> s0 = default, s1 = s0, s2 = s0, s3 = s0, t0 = s0, t1 = s0, t2 = s0, t3 = s0;
            for (byte* stop = a + run < end ? a + run : end; a < stop; a += Width, b += Width)
            {
                (Vector256<byte> own, Vector256<byte> before) = (Vector256.Load(a), Vector256.Load(a - Width));
                MultiplyAdd(ref s0, ref t0, own, before, b);
                MultiplyAdd(ref s1, ref t1, own, before, b + 1);
                MultiplyAdd(ref s2, ref t2, own, before, b + 2);
                MultiplyAdd(ref s3, ref t3, own, before, b + 3);
            }

            (totals[0], totals[1]) = (totals[0] + Widened(s0), totals[1] + Widened(s1));
            (totals[2], totals[3]) = (totals[2] + Widened(s2), totals[3] + Widened(s3));
            (totals[4], totals[5]) = (totals[4] + Widened(t0), totals[5] + Widened(t1));
            (totals[6], totals[7]) = (totals[6] + Widened(t2), totals[7] + Widened(t3));
        }

        for (int lag = 0; lag < 4; lag++)
        {
            sums[lag] += Vector256.Sum(totals[lag]);
            if (lag + Width < sums.Length)
                sums[lag + Width] += Vector256.Sum(totals[4 + lag]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MultiplyAdd(
        ref Vector256<short> near, ref Vector256<short> far, Vector256<byte> own, Vector256<byte> before, byte* late)
    {
        Vector256<sbyte> later = Vector256.Load((sbyte*)late);
        near += Avx2.MultiplyAddAdjacent(own, later);
        far += Avx2.MultiplyAddAdjacent(before, later);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Widened(Vector256<short> sums) =>
        (sums.AsUInt32() >>> 16) + (sums.AsUInt32() & Vector256.Create(0xFFFFu));
}
