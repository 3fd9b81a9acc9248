using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Nasch.Randomness;

/// <summary>
/// Picks an index with a probability in proportion to its weight, from one random word, by Walker's alias method. All
/// arithmetic is + − × ÷, which every processor rounds alike.
/// </summary>
internal sealed class WeightedChoice
{
    private readonly ulong count;

    // A word picks a slot, which gives its own index below the threshold and its alias above. Null for equal weights.
    private readonly (ulong Threshold, int Alias)[]? slots;

    /// <summary>With equal weights.</summary>
    public WeightedChoice(int count) => (this.count, Total) = ((ulong)count, count);

    public WeightedChoice(double[] weights)
    {
        (count, Total) = ((ulong)weights.Length, weights.Aggregate(0.0, (sum, weight) => sum + weight));
        if (!weights.AsSpan().ContainsAnyExcept(weights[0]))
            return;

        double[] filled = Array.ConvertAll(weights, weight => weight * weights.Length / Total);
        Stack<int> under = new(), over = new();
        slots = new (ulong, int)[weights.Length];
        for (int index = 0; index < filled.Length; index++)
        {
            slots[index] = (ulong.MaxValue, index);
            (filled[index] < 1 ? under : over).Push(index);
        }

        while (over.Count > 0 && under.TryPop(out int slot))
        {
            int alias = over.Pop();
            slots[slot] = ((ulong)Math.ScaleB(filled[slot], 64), alias);
            filled[alias] -= 1 - filled[slot];
            (filled[alias] < 1 ? under : over).Push(alias);
        }
    }

    /// <summary>The sum of the weights.</summary>
    public double Total { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(ulong word) => Aliased((int)Math.BigMul(word, count, out _), word);

    /// <summary>The same for whole vectors of words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Of(ReadOnlySpan<ulong> words, Span<int> indices)
    {
        ReadOnlySpan<Vector256<ulong>> fours = MemoryMarshal.Cast<ulong, Vector256<ulong>>(words);
        Span<Vector256<uint>> eights = MemoryMarshal.Cast<int, Vector256<uint>>(indices);
        Vector256<uint> slotCount = Vector256.Create(count).AsUInt32();
        for (int i = 0; Avx2.IsSupported && i < eights.Length; i++)
            eights[i] = Vector256.Narrow(Slots(fours[2 * i], slotCount), Slots(fours[(2 * i) + 1], slotCount));
        for (int i = 0; (slots is not null || !Avx2.IsSupported) && i < words.Length; i++)
            indices[i] = Avx2.IsSupported ? Aliased(indices[i], words[i]) : Of(words[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Slots(Vector256<ulong> words, Vector256<uint> count) =>
        (Avx2.Multiply((words >>> 32).AsUInt32(), count) + (Avx2.Multiply(words.AsUInt32(), count) >>> 32)) >>> 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Aliased(int slot, ulong word)
    {
        if (slots is null)
            return slot;

        // Without a branch, which would be mispredicted.
        (ulong threshold, int alias) = slots[slot];
        return alias + ((slot - alias) & -(word * count < threshold ? 1 : 0));
    }
}
