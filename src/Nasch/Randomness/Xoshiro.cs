using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Randomness;

/// <summary>Blackman and Vigna's xoshiro256++, as one independent generator in each element of a word.</summary>
internal unsafe struct Xoshiro<TWord>
    where TWord : struct, IWord<TWord>
{
    private TWord s0, s1, s2, s3;

    /// <summary>Reads the four state words, which lie <paramref name="stride"/> elements apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Xoshiro(ulong* state, int stride)
    {
        s0 = TWord.Load(state);
        s1 = TWord.Load(state + stride);
        s2 = TWord.Load(state + (2 * stride));
        s3 = TWord.Load(state + (3 * stride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(ulong* state, int stride)
    {
        TWord.Store(state, s0);
        TWord.Store(state + stride, s1);
        TWord.Store(state + (2 * stride), s2);
        TWord.Store(state + (3 * stride), s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TWord Next()
    {
        TWord result = TWord.RotateLeft(s0 + s3, 23) + s0;
        TWord shifted = s1 << 17;
        TWord mixed = s3 ^ s1;
        s1 = TWord.Xor(s1, s2, s0);
        s2 = TWord.Xor(s2, s0, shifted);
        s0 ^= mixed;
        s3 = TWord.RotateLeft(mixed, 45);
        return result;
    }
}
