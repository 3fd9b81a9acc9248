using System.Runtime.CompilerServices;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>A rule's only source of chance. It follows the job's seed and is saved in checkpoints.</summary>
public sealed class Dice
{
    private readonly IWordSource source;
    private readonly uint[] words;
    private int used;

    internal Dice(IWordSource source, int batch = 1024)
    {
        this.source = source;
        words = new uint[batch];
        used = batch;
    }

    /// <summary>A number from 0 up to but not including 1, in steps of 2^-32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform()
    {
        uint[] batch = words;
        int next = used;
        used = next + 1;
        return (long)((uint)next < (uint)batch.Length ? batch[next] : Refill()) * (1.0 / (1L << 32));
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
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private uint Refill()
    {
        source.Fill(words);
        used = 1;
        return words[0];
    }
}
