using System.Numerics;
using MathNet.Numerics.Distributions;
using Nasch.Randomness;
using Nasch.Simd;
using Plane = Nasch.Simd.Plane;

namespace Nasch.Tests.Randomness;

public unsafe class BernoulliMasksTests
{
    private const int Planes = 1 << 15;
    private const double Bits = (double)Planes * Plane.Lanes;

    // A few hundred comparisons are made, and 4.5 standard errors is passed by chance once in 150000.
    private const double Sigmas = 4.5;

    public static TheoryData<double> Chances => [0.25, 0.5, 0.3, 0.1, 0.003, 0.77, 0.999];

    [Fact]
    public void MaskRecipe_AnyP_IsHonouredFarBelowTwoToTheMinus32()
    {
        var random = new Random(1);
        double tiny = Math.Pow(2, -32);
        double[] edges = [0, 1, tiny, 1 - tiny, 0.25 + tiny, 0.25 - tiny, 0.5];
        foreach (double p in edges.Concat(Enumerable.Range(0, 2000).Select(_ => random.NextDouble())))
        {
            MaskRecipe recipe = MaskRecipe.For(p);
            double[] cdf = recipe.DartCountCdf(32768);
            double missed = cdf.Select((sum, n) => (sum - (n > 0 ? cdf[n - 1] : 0)) * Math.Pow(1 - (1.0 / 32768), n))
                .Sum();
            double coarse = recipe.Numerator / Math.Pow(2, recipe.Digits);
            Assert.Equal(p, recipe.DartsSet ? 1 - ((1 - coarse) * missed) : coarse * missed, 1e-13);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Take_CertainOutcome_NeverFails(double p) => Assert.Equal(p * Bits, Draw(p).Sum(BitOperations.PopCount));

    [Theory]
    [MemberData(nameof(Chances))]
    public void Take_SetsBitsAtTheRateInEveryLane(double p)
    {
        ulong[] words = Draw(p);
        int[] counts = new int[Plane.Lanes];
        for (int i = 0; i < words.Length; i++)
        {
            for (ulong word = words[i]; word != 0; word &= word - 1)
                counts[(i % Plane.Words * 64) + BitOperations.TrailingZeroCount(word)]++;
        }

        Assert.Equal(p, counts.Sum() / Bits, Sigmas * Math.Sqrt(p * (1 - p) / Bits));
        AssertBinomial(counts, Planes, p);
    }

    [Theory]
    [MemberData(nameof(Chances))]
    public void Take_BlockTotals_VaryAsIndependentBitsWould(double p) =>
        AssertBinomial(
            [.. Draw(p).Chunk(64 * Plane.Words).Select(block => block.Sum(BitOperations.PopCount))],
            32768,
            p);

    [Theory]
    [MemberData(nameof(Chances))]
    public void Take_IsUncorrelatedAcrossLanesRowsAndSteps(double p)
    {
        ulong[] words = Draw(p);
        double rate = words.Sum(BitOperations.PopCount) / Bits;
        (int Words, int Bits)[] lags =
        [
            (0, 1),
            (0, 2),
            (0, 17),
            (0, 23),
            (1, 0),
            (4, 0), // lanes
            (8, 0),
            (8, 1),
            (16, 0),
            (24, 0),
            (8 * 32, 0), // rows
            (8 * 64, 0),
            (8 * 68, 0),
            (8 * 69, 0),
            (8 * 391, 0), // blocks, and steps of common rings
        ];
        foreach ((int wordLag, int bitLag) in lags)
        {
            long both = 0;
            for (int i = 0; i < words.Length; i++)
            {
                both += BitOperations.PopCount(
                    words[i] & ulong.RotateLeft(words[(i + wordLag) % words.Length], bitLag));
            }

            double correlation = ((both / Bits) - (rate * rate)) / (p * (1 - p));
            Assert.Equal(0, correlation, Sigmas / Math.Sqrt(Bits));
        }
    }

    private static void AssertBinomial(int[] counts, int trials, double p)
    {
        double chiSquare = counts.Sum(count => Math.Pow(count - (trials * p), 2)) / (trials * p * (1 - p));
        Assert.InRange(chiSquare, ChiSquared.InvCDF(counts.Length, 1e-5), ChiSquared.InvCDF(counts.Length, 1 - 1e-5));
    }

    private static ulong[] Draw(double p)
    {
        var masks = new BernoulliMasks<Word64>(p, StreamKey.Of(1, "masks"));
        ulong[] words = new ulong[Planes * Plane.Words];
        for (int plane = 0; plane < Planes; plane++)
            new ReadOnlySpan<ulong>(masks.Take(1), Plane.Words).CopyTo(words.AsSpan(plane * Plane.Words));
        GC.KeepAlive(masks);
        return words;
    }
}
