using System.Collections.Concurrent;
using Nasch.Circuits;
using Nasch.Simd;

namespace Nasch.Randomness;

/// <summary>
/// An exact way to draw two masks from the same fair words, where one alone would waste most of their entropy. In each
/// lane the words are the digits of a number, which falls into one of four intervals: those of the outcomes 10, 11, 01
/// and 00 of the two bits. Their widths Q are near the probabilities P. Darts then hit each lane with the chance h, and
/// overwrite both bits by a law R that makes up the difference:
/// <code>P = (1 − h) Q + h R</code>
/// </summary>
/// <param name="P">The probability of a set bit.</param>
/// <param name="Digits">Fair random words for each two masks.</param>
/// <param name="Widths">Q, in units of 2^-Digits.</param>
internal sealed record PairRecipe(double P, int Digits, ValueList<int> Widths)
{
    private const int MostDigits = 12;
    private const double Rounding = 1e-15;

    // In fair words, with AVX2. These choices are part of every trajectory.
    private const double DigitCost = 1.15, DartCost = 1.2, SingleDartCost = 0.5, LeastGain = 1.1;

    private static readonly ConcurrentDictionary<double, PairRecipe?> Known = [];

    /// <summary>h, the least that leaves no R negative.</summary>
    public double HitChance =>
        Math.Max(Enumerable.Range(0, 4).Where(one => Widths[one] > 0).Max(one => 1 - (Wanted(P)[one] / Share(one))), 0);

    private double Cost => ((DigitCost * Digits) + (DartCost * Plane.Lanes * HitChance)) / 2;

    /// <summary>Null where single masks are about as cheap.</summary>
    public static PairRecipe? For(double p) => Known.GetOrAdd(p, _ =>
    {
        MaskRecipe single = MaskRecipe.For(p);
        double cost = single.Digits + (SingleDartCost * Plane.Lanes * single.HitChance);
        return cost > 2 && Candidates(p).MinBy(one => one.Cost) is { } best && LeastGain * best.Cost < cost
            ? best
            : null;
    });

    /// <summary>
    /// The chances with which darts of each outcome, thrown in that order, hit a lane. Later ones cover earlier ones.
    /// </summary>
    public double[] DartChances()
    {
        double[] left = [.. Wanted(P).Select((wanted, outcome) => wanted - ((1 - HitChance) * Share(outcome)))
            .Select(rest => rest < Rounding ? 0 : rest)];
        return [.. left.Select((own, outcome) => own / (1 - left.Skip(outcome + 1).Sum()))];
    }

    /// <summary>From a row of fair planes to a row of two masks.</summary>
    public Circuit Gates(VectorWidth width)
    {
        var circuit = new Circuit(width, Digits, 2);
        Bit IsWithin(int outcomes) => Widths.Take(outcomes).Sum() is var end && end == 1 << Digits
            ? true
            : Enumerable.Range(0, Digits).Aggregate((Bit)false, (below, digit) =>
                ((end >> digit) & 1) != 0 ? below | circuit.Read(0, digit) : below & circuit.Read(0, digit));
        circuit.Write(1, 0, IsWithin(2));
        circuit.Write(1, 1, IsWithin(3) ^ IsWithin(1));
        return circuit;
    }

    private static double[] Wanted(double p) => [p * (1 - p), p * p, p * (1 - p), (1 - p) * (1 - p)];

    /// <summary>Three widths are rounded up or down, and the fourth takes the rest.</summary>
    private static IEnumerable<PairRecipe> Candidates(double p) =>
        from digits in Enumerable.Range(1, MostDigits)
        from rest in Enumerable.Range(0, 4)
        from ups in Enumerable.Range(0, 16)
        let rounded = Wanted(p)
            .Select((wanted, one) => one == rest ? 0 : (int)(wanted * (1 << digits)) + ((ups >> one) & 1)).ToArray()
        where ((ups >> rest) & 1) == 0 && rounded.Sum() <= 1 << digits
        select new PairRecipe(
            p, digits, [.. rounded.Select((width, one) => one == rest ? (1 << digits) - rounded.Sum() : width)]);

    private double Share(int outcome) => (double)Widths[outcome] / (1 << Digits);
}
