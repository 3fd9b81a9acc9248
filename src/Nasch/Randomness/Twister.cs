using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.Random;

namespace Nasch.Randomness;

/// <summary>The paper's generator, the Mersenne Twister mt19937.</summary>
internal sealed class Twister : IWordSource
{
    private const int StateWords = 624;

    // Every constructor draws an unused seed through OpenSSL, and aborts the process on a node that lacks it.
    private readonly MersenneTwister twister =
        (MersenneTwister)RuntimeHelpers.GetUninitializedObject(typeof(MersenneTwister));

    public Twister(StreamKey key)
    {
        State(twister) = new uint[StateWords];
        Cursor(twister) = StateWords;
        key.Fill(MemoryMarshal.Cast<uint, ulong>(State(twister).AsSpan()));
    }

    public uint Next() => NextWord(twister);

    public void Fill(Span<uint> words)
    {
        foreach (ref uint word in words)
            word = Next();
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Cursor(twister));
        writer.WriteAll<uint>(State(twister));
    }

    public void Restore(BinaryReader reader)
    {
        Cursor(twister) = reader.ReadInt32();
        reader.ReadAll<uint>(State(twister));
    }

    // Math.NET seeds from 32 bits, too few for independent streams, and hides the state that a checkpoint needs.
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_mt")]
    private static extern ref uint[] State(MersenneTwister twister);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_mti")]
    private static extern ref int Cursor(MersenneTwister twister);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "genrand_int32")]
    private static extern uint NextWord(MersenneTwister twister);
}
