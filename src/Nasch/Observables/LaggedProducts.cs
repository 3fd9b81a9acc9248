using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Nasch.Observables;

/// <summary>Exact dot products of one series of counts with another at successive lags.</summary>
internal static unsafe class LaggedProducts
{
    /// <summary>The series' length must be a multiple of this; pad it with zeros.</summary>
    public const int Padding = 32;

    /// <summary>The number of lags must be a multiple of this.</summary>
    public const int LagsAtOnce = 4;

    // Both series of a batch stay in the first-level cache while every lag passes over them.
    private const int CachedBatch = 8192;

    // Fewer do not pay for turning the counts into bytes.
    private const int FewestByteLags = 48;

    private interface IDot<TVector>
    {
        static abstract int Count { get; }

        static abstract TVector MultiplyAdd(TVector sum, short* a, short* b);

        static abstract int Total(TVector sum);
    }

    /// <summary>
    /// sums[lag] += Σ early[i] · late[i + lag], where no count exceeds <paramref name="largest"/> in size.
    /// </summary>
    public static void Add(ReadOnlySpan<short> early, ReadOnlySpan<short> late, int largest, Span<long> sums)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(late.Length, early.Length + sums.Length - 1);
        ArgumentOutOfRangeException.ThrowIfNotEqual(early.Length % Padding, 0);
        ArgumentOutOfRangeException.ThrowIfNotEqual(sums.Length % LagsAtOnce, 0);
        int batch = Math.Min(CachedBatch, int.MaxValue / (largest * largest) / Padding * Padding);
        fixed (
            short* a = early,
                b = late)
        {
            for (int first = 0; first < early.Length; first += batch)
            {
                int count = Math.Min(batch, early.Length - first);
                if (Avx2.IsSupported && sums.Length is >= FewestByteLags and <= CachedBatch
                    && ByteProducts.TryAdd(early.Slice(first, count), late.Slice(first, count + sums.Length - 1), sums))
                {
                    continue;
                }

                if (Avx512BW.IsSupported)
                    AddBatch<Dot512, Vector512<int>>(a + first, b + first, count, sums);
                else if (Avx2.IsSupported)
                    AddBatch<Dot256, Vector256<int>>(a + first, b + first, count, sums);
                else
                    AddBatch<Dot128, Vector128<int>>(a + first, b + first, count, sums);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBatch<TDot, TVector>(short* early, short* late, int count, Span<long> sums)
        where TDot : IDot<TVector>
        where TVector : struct
    {
        for (int lag = 0; lag < sums.Length; lag += LagsAtOnce)
        {
            TVector s0 = default,
                s1 = default,
                s2 = default,
                s3 = default;
            for (short* a = early, b = late + lag, end = early + count; a < end; a += TDot.Count, b += TDot.Count)
            {
                s0 = TDot.MultiplyAdd(s0, a, b);
                s1 = TDot.MultiplyAdd(s1, a, b + 1);
                s2 = TDot.MultiplyAdd(s2, a, b + 2);
                s3 = TDot.MultiplyAdd(s3, a, b + 3);
            }

            sums[lag] += TDot.Total(s0);
            sums[lag + 1] += TDot.Total(s1);
            sums[lag + 2] += TDot.Total(s2);
            sums[lag + 3] += TDot.Total(s3);
        }
    }

    private readonly struct Dot512 : IDot<Vector512<int>>
    {
        public static int Count => 32;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector512<int> MultiplyAdd(Vector512<int> sum, short* a, short* b) =>
            sum + Avx512BW.MultiplyAddAdjacent(Vector512.Load(a), Vector512.Load(b));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Total(Vector512<int> sum) => Vector512.Sum(sum);
    }

    private readonly struct Dot256 : IDot<Vector256<int>>
    {
        public static int Count => 16;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<int> MultiplyAdd(Vector256<int> sum, short* a, short* b) =>
            sum + Avx2.MultiplyAddAdjacent(Vector256.Load(a), Vector256.Load(b));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Total(Vector256<int> sum) => Vector256.Sum(sum);
    }

    private readonly struct Dot128 : IDot<Vector128<int>>
    {
        public static int Count => 8;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<int> MultiplyAdd(Vector128<int> sum, short* a, short* b)
        {
            Vector128<short> x = Vector128.Load(a),
                y = Vector128.Load(b);
            return Sse2.IsSupported
                ? sum + Sse2.MultiplyAddAdjacent(x, y)
                : sum
                    + (Vector128.WidenLower(x) * Vector128.WidenLower(y))
                    + (Vector128.WidenUpper(x) * Vector128.WidenUpper(y));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Total(Vector128<int> sum) => Vector128.Sum(sum);
    }
}
