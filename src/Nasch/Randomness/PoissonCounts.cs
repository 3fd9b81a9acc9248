using System.Runtime.CompilerServices;

namespace Nasch.Randomness;

/// <summary>Poisson numbers of one mean, each from one random word.</summary>
internal sealed class PoissonCounts
{
    // Beside that of the mode, such a weight is beneath the resolution of a word.
    private const double Negligible = 1e-20;

    private readonly WeightedChoice choice;
    private readonly long lowest;

    public PoissonCounts(double mean)
    {
        List<double> weights = [1];
        for (lowest = (long)mean; lowest > 0 && weights[^1] > Negligible; lowest--)
            weights.Add(weights[^1] * lowest / mean);
        weights.Reverse();
        while (weights[^1] > Negligible)
            weights.Add(weights[^1] * mean / (lowest + weights.Count));
        choice = new([.. weights]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(ulong word) => lowest + choice.Of(word);
}
