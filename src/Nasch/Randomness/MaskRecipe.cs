namespace Nasch.Randomness;

/// <summary>
/// The cheapest exact way to set each bit with probability p. A few fair words give a nearby fraction
/// Numerator / 2^Digits. Darts, Poisson in number and uniform in place, then set (or clear) each bit independently
/// with the small probability that makes up the difference. All arithmetic is + − × ÷, which every processor rounds
/// alike, and p is honoured to about 10^-15.
/// </summary>
/// <param name="Digits">Fair random words for each mask.</param>
/// <param name="Numerator">Odd, unless there are no digits: then 0 or 1.</param>
/// <param name="DartsSet">Whether a dart sets the bit it hits, or clears it.</param>
/// <param name="HitChance">The probability that a given bit is hit at least once.</param>
internal readonly record struct MaskRecipe(int Digits, int Numerator, bool DartsSet, double HitChance)
{
    private const int MaxDigits = 12;

    // One dart takes about as long as one fair word for 512 lanes. This choice is part of every trajectory.
    public double Cost => Digits + (Simd.Plane.Lanes * HitChance);

    public static MaskRecipe For(double p) => Candidates(p).MinBy(recipe => recipe.Cost);

    /// <summary>
    /// The darts that hit each of so many places with a small chance: −places · ln(1 − chance), by its series, since
    /// Math.Log differs between platforms.
    /// </summary>
    public static double MeanDarts(int places, double chance)
    {
        double mean = 0, power = 1;
        for (int n = 1; n <= 20; n++)
        {
            power *= chance;
            mean += places * power / n;
        }

        return mean;
    }

    /// <summary>The distribution function of the number of darts that a block of bits receives.</summary>
    public double[] DartCountCdf(int bits)
    {
        double mean = MeanDarts(bits, HitChance);
        List<double> partialSums = [1];
        double weight = 1;
        for (int n = 1; n <= mean || weight > 1e-20 * partialSums[^1]; n++)
        {
            weight *= mean / n;
            partialSums.Add(partialSums[^1] + weight);
        }

        return [.. partialSums.Select(sum => sum / partialSums[^1])];
    }

    private static IEnumerable<MaskRecipe> Candidates(double p)
    {
        for (int digits = 0; digits <= MaxDigits; digits++)
        {
            double scale = 1 << digits;
            int under = (int)Math.Floor(p * scale), over = (int)Math.Ceiling(p * scale);
            double low = under / scale, high = over / scale;
            if (digits == 0 || int.IsOddInteger(under))
                yield return new(digits, under, true, low == p ? 0 : (p - low) / (1 - low));
            if (high > p && (digits == 0 || int.IsOddInteger(over)))
                yield return new(digits, over, false, (high - p) / high);
        }
    }
}
