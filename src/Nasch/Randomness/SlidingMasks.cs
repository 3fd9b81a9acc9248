using System.Runtime.CompilerServices;
using Nasch.Simd;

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
    private readonly int stride;
    private ulong* block;
    private int next;

    private SlidingMasks(IRandomState source, Func<nint> refill, int stride)
    {
        (this.source, this.refill, this.stride) = (source, refill, stride);
        block = (ulong*)refill();
    }

    /// <summary>Whether the next mask overwrites those before it.</summary>
    public bool IsSpent => next > LastWindow;

    /// <param name="p">The probability of a set bit.</param>
    /// <param name="key">The stream.</param>
    /// <param name="stride">The words by which the window moves, from 1 to a whole plane.</param>
    public static SlidingMasks Of<TWord>(double p, StreamKey key, int stride)
        where TWord : struct, IWord<TWord>
    {
        var masks = new BernoulliMasks<TWord>(p, key);
        return new(masks, () => (nint)masks.Take(BernoulliMasks<TWord>.BlockPlanes), stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* Next()
    {
        if (IsSpent)
            Refill();
        next += stride;
        return block + next - stride;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(next);
        source.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        next = reader.ReadInt32();
        source.Restore(reader);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Refill()
    {
        block = (ulong*)refill();
        next = 0;
    }
}
