using System.Numerics;
using System.Runtime.CompilerServices;
using Nasch.Language;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>What a throw of the dice decides, and for whom.</summary>
/// <param name="Purpose">The decision.</param>
/// <param name="Lane">The lane of a ring, or the copy of an open road.</param>
/// <param name="Place">The vehicle's place in the list of its lane.</param>
/// <param name="Cell">Where it is.</param>
/// <param name="Speed">Its last move.</param>
/// <param name="Kind">The number of its kind.</param>
/// <param name="Toss">The chance of a text rule.</param>
internal readonly record struct Throw(
    Purpose Purpose, int Lane, int Place = 0, int Cell = 0, int Speed = 0, int Kind = 0, Toss? Toss = null);

/// <summary>A rule's only source of chance. It follows the job's seed and is saved in checkpoints.</summary>
public sealed class Dice
{
    private readonly IWordSource source;
    private readonly uint[] words;
    private int used;

    // The words as real numbers, from the first time that one is asked for.
    private double[] uniforms = [];

    /// <summary>Dice for testing a rule outside a study. One seed gives the same throws everywhere.</summary>
    public Dice(ulong seed)
        : this(new Twister(StreamKey.Of(seed, "dice"))) { }

    internal Dice(IWordSource source, int batch = 1024)
    {
        this.source = source;
        words = new uint[batch];
        used = batch;
    }

    /// <summary>What they are thrown for. Where they draw one word at a time, their source may ask.</summary>
    internal Throw Deciding { get; set; }

    internal bool DrawsAhead => words.Length > 1;

    /// <summary>The next words, as far as they have been drawn.</summary>
    internal ReadOnlySpan<uint> Ready => words.AsSpan(used);

    /// <summary>A number from 0 up to but not including 1, in steps of 2^-32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform()
    {
        double[] batch = uniforms;
        int next = used;
        used = next + 1;
        return (uint)next < (uint)batch.Length ? batch[next] : FirstUniform();
    }

    /// <summary>True with the given probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Chance(double probability) => Uniform() < probability;

    /// <summary>Uses up some of the words that are <see cref="Ready"/>.</summary>
    internal void Skip(int count) => used += count;

    internal bool Chance(double probability, Throw deciding)
    {
        Deciding = deciding;
        return Chance(probability);
    }

    internal void Save(BinaryWriter writer)
    {
        if (DrawsAhead)
        {
            writer.Write(used);
            writer.WriteAll<uint>(words);
        }

        source.Save(writer);
    }

    internal void Restore(BinaryReader reader)
    {
        if (DrawsAhead)
        {
            used = reader.ReadInt32();
            reader.ReadAll<uint>(words);
            Convert();
        }

        source.Restore(reader);
    }

    /// <summary>The same throw as a whole number under 2^32.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long Word()
    {
        uint[] batch = words;
        int next = used;
        if ((uint)next >= (uint)batch.Length)
            return Refill();
        used = next + 1;
        return batch[next];
    }

    /// <summary>Two throws as one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong LongWord() => ((ulong)Word() << 32) | (uint)Word();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private uint Refill()
    {
        source.Fill(words);
        Convert();
        used = 1;
        return words[0];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double FirstUniform()
    {
        if (uniforms is [])
        {
            uniforms = new double[words.Length];
            Convert();
        }

        if (used > words.Length)
            Refill();
        return uniforms[used - 1];
    }

    private void Convert()
    {
        const double Step = 1.0 / (1L << 32);
        int i = 0;
        for (; i + Vector<uint>.Count <= uniforms.Length; i += Vector<uint>.Count)
        {
            Vector.Widen(new Vector<uint>(words, i), out Vector<ulong> low, out Vector<ulong> high);
            (Vector.ConvertToDouble(low) * Step).CopyTo(uniforms, i);
            (Vector.ConvertToDouble(high) * Step).CopyTo(uniforms, i + Vector<double>.Count);
        }

        for (; i < uniforms.Length; i++)
            uniforms[i] = words[i] * Step;
    }
}
