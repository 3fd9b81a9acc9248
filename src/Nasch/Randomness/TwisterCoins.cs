using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.Random;

namespace Nasch.Randomness;

/// <summary>Decisions from the paper's generator, the Mersenne Twister mt19937: one 32-bit draw each.</summary>
internal sealed class TwisterCoins : ICoins
{
    private readonly MersenneTwister twister = new(0, threadSafe: false);
    private readonly long threshold;

    public TwisterCoins(double p, StreamKey key)
    {
        threshold = (long)Math.Round(p * (1L << 32));
        key.Fill(MemoryMarshal.Cast<uint, ulong>(State(twister).AsSpan()));
    }

    public void Toss(Span<bool> outcomes)
    {
        foreach (ref bool outcome in outcomes)
            outcome = NextWord(twister) < threshold;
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
