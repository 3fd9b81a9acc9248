using System.Numerics;
using System.Runtime.CompilerServices;
using Nasch.Simd;
using Plane = Nasch.Simd.Plane;

namespace Nasch.Randomness;

/// <summary>
/// Masks for 512 copies of a road, as a window that slides over random bits. However far it moves at a time, each copy
/// sees only bits that are new to it. Moving by one word needs an eighth of the bits, and gives a bit to eight copies
/// in turn. That is harmless where they use it at unrelated places.
/// </summary>
internal sealed unsafe class SlidingMasks : IRandomState
{
    private const int LastWindow = (BernoulliMasks<Word64>.BlockPlanes - 1) * Plane.Words;

    private readonly IRandomState source;
    private readonly Func<nint> refill;
    private readonly nint stride;
    private ulong* next, last;

    private SlidingMasks(IRandomState source, Func<nint> refill, int stride)
    {
        (this.source, this.refill, this.stride) = (source, refill, stride);
        Refill();
    }

    /// <summary>Whether it needs a <see cref="Refill"/>.</summary>
    public bool IsSpent => next > last;

    /// <summary>The masks that it can give before it is spent.</summary>
    public int Ready => ((int)(last - next) >> BitOperations.Log2((uint)stride)) + 1;

    /// <param name="p">The probability of a set bit.</param>
    /// <param name="key">The stream.</param>
    /// <param name="stride">The words by which the window moves, which are 1 or a whole plane.</param>
    public static SlidingMasks Of<TWord>(double p, StreamKey key, int stride)
        where TWord : struct, IWord<TWord>
    {
        var masks = new BernoulliMasks<TWord>(p, key);
        return new(masks, () => (nint)masks.Take(BernoulliMasks<TWord>.BlockPlanes), stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* Next()
    {
        ulong* mask = next;
        next = mask + stride;
        return mask;
    }

    /// <summary>As many calls of <see cref="Next()"/>. It may write a vector's worth beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Next(ulong** masks, int count)
    {
        long bytes = stride * sizeof(ulong);
        (Vector<long> addresses, Vector<long> step) =
            (Vector.CreateSequence((long)next, bytes), new(bytes * Vector<long>.Count));
        for (int i = 0; i < count; i += Vector<long>.Count, addresses += step)
            addresses.Store((long*)masks + i);
        next += count * stride;
    }

    /// <summary>Overwrites the masks that it has given.</summary>
    public void Refill()
    {
        next = (ulong*)refill();
        last = next + LastWindow;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write((int)(last - next));
        source.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        next = last - reader.ReadInt32();
        source.Restore(reader);
    }
}
