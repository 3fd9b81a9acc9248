using System.Runtime.CompilerServices;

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
    public int Of(ulong word)
    {
        int index = (int)Math.BigMul(word, count, out _);
        if (slots is null)
            return index;

        // Without a branch, which would be mispredicted.
        (ulong threshold, int alias) = slots[index];
        return alias + ((index - alias) & -(word * count < threshold ? 1 : 0));
    }
}
