using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Randomness;

/// <summary>One xoshiro256++ generator, for draws made one at a time.</summary>
internal sealed unsafe class RandomStream : IRandomState
{
    private const int StateWords = 4;
    private Xoshiro<Word64> generator;

    public RandomStream(StreamKey key)
    {
        ulong* state = stackalloc ulong[StateWords];
        key.Fill(new Span<ulong>(state, StateWords));
        generator = new(state, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Unsafe.BitCast<Word64, ulong>(generator.Next());

    /// <summary>As many calls of <see cref="NextBits"/>, with the generator in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<ulong> words)
    {
        Xoshiro<Word64> local = generator;
        foreach (ref ulong word in words)
            word = Unsafe.BitCast<Word64, ulong>(local.Next());
        generator = local;
    }

    /// <summary>Uniform on [0, 1), in steps of 2^-53.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform on 0 to <paramref name="count"/> − 1, each value's chance right to 2^-64.</summary>
    public int NextBelow(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    public void Save(BinaryWriter writer)
    {
        ulong* state = stackalloc ulong[StateWords];
        generator.Store(state, 1);
        writer.WriteAll(new ReadOnlySpan<ulong>(state, StateWords));
    }

    public void Restore(BinaryReader reader)
    {
        ulong* state = stackalloc ulong[StateWords];
        reader.ReadAll(new Span<ulong>(state, StateWords));
        generator = new(state, 1);
    }
}
