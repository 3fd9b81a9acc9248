using System.Numerics;
using System.Runtime.CompilerServices;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>A rule's only source of chance. It follows the job's seed and is saved in checkpoints.</summary>
public sealed class Dice
{
    private readonly IWordSource source;
    private readonly uint[] words;
    private readonly double[] uniforms;
    private int used;

    /// <summary>Dice for testing a rule outside a study. One seed gives the same throws everywhere.</summary>
    public Dice(ulong seed)
        : this(new Twister(StreamKey.Of(seed, "dice"))) { }

    internal Dice(IWordSource source, int batch = 1024)
    {
        this.source = source;
        words = new uint[batch];
        uniforms = new double[batch];
        used = batch;
    }

    /// <summary>A number from 0 up to but not including 1, in steps of 2^-32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform()
    {
        double[] batch = uniforms;
        int next = used;
        used = next + 1;
        return (uint)next < (uint)batch.Length ? batch[next] : Refill();
    }

    /// <summary>True with the given probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => Uniform() < probability;

    internal void Save(BinaryWriter writer)
    {
        writer.Write(used);
        writer.WriteAll<uint>(words);
        source.Save(writer);
    }

    internal void Restore(BinaryReader reader)
    {
        used = reader.ReadInt32();
        reader.ReadAll<uint>(words);
        source.Restore(reader);
        Convert();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double Refill()
    {
        source.Fill(words);
        Convert();
        used = 1;
        return uniforms[0];
    }

    private void Convert()
    {
        const double Step = 1.0 / (1L << 32);
        int i = 0;
        for (; i + Vector<uint>.Count <= words.Length; i += Vector<uint>.Count)
        {
            Vector.Widen(new Vector<uint>(words, i), out Vector<ulong> low, out Vector<ulong> high);
            (Vector.ConvertToDouble(low) * Step).CopyTo(uniforms, i);
            (Vector.ConvertToDouble(high) * Step).CopyTo(uniforms, i + Vector<double>.Count);
        }

        for (; i < words.Length; i++)
            uniforms[i] = words[i] * Step;
    }
}
