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

    public static TheoryData<double, bool> Chances =>
    [
        .. ((double[])[0.25, 0.5, 0.3, 0.1, 0.003, 0.77, 0.999]).Select(p => (p, false)),
        .. ((double[])[0.3, 0.1, 0.05, 0.77]).Select(p => (p, true)),
    ];

    [Fact]
    public void PairRecipe_AnyP_GivesTwoIndependentBitsOfThatChance()
    {
        var random = new Random(1);
        int paired = 0;
        foreach (double p in Enumerable.Range(0, 600).Select(_ => random.NextDouble()).Concat([0, 1, 0.3, 0.25]))
        {
            if (PairRecipe.For(p) is not { } recipe)
                continue;
            double[] law = [.. recipe.Widths.Select(width => Math.ScaleB(width, -recipe.Digits))];
            foreach ((int outcome, double chance) in recipe.DartChances().Index())
            {
                double missed = Math.Exp(-MaskRecipe.MeanDarts(1, chance));
                law = [.. law.Select((own, index) => (own * missed) + (index == outcome ? 1 - missed : 0))];
            }

            Assert.Equal([p * (1 - p), p * p, p * (1 - p), (1 - p) * (1 - p)], law, (a, b) => Math.Abs(a - b) < 1e-13);
            paired++;
        }

        Assert.InRange(paired, 300, 600);
    }

    [Fact]
    public void Take_InPairs_IsTheSameOnEveryWidth() => Assert.All(
        VectorWidths.Supported,
        width => Assert.Equal(VectorWidth.None.Run(new FirstBlock()), width.Run(new FirstBlock())));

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
    public void Take_SetsBitsAtTheRateInEveryLane(double p, bool pairs)
    {
        ulong[] words = Draw(p, pairs);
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
    public void Take_BlockTotals_VaryAsIndependentBitsWould(double p, bool pairs) =>
        AssertBinomial(
            [.. Draw(p, pairs).Chunk(64 * Plane.Words).Select(block => block.Sum(BitOperations.PopCount))],
            32768,
            p);

    [Theory]
    [MemberData(nameof(Chances))]
    public void Take_IsUncorrelatedAcrossLanesRowsAndSteps(double p, bool pairs)
    {
        ulong[] words = Draw(p, pairs);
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

    private static ulong[] Draw(double p, bool pairs = false)
    {
        var masks = new BernoulliMasks<Word64>(p, StreamKey.Of(1, "masks") with { PairsMasks = pairs });
        ulong[] words = new ulong[Planes * Plane.Words];
        for (int plane = 0; plane < Planes; plane++)
            new ReadOnlySpan<ulong>(masks.Take(1), Plane.Words).CopyTo(words.AsSpan(plane * Plane.Words));
        GC.KeepAlive(masks);
        return words;
    }

    private sealed class FirstBlock : IWordTask<ulong[]>
    {
        public ulong[] Run<TWord>()
            where TWord : struct, IWord<TWord>
        {
            var masks = new BernoulliMasks<TWord>(0.3, StreamKey.Of(1, "masks") with { PairsMasks = true });
            ulong[] words = new ReadOnlySpan<ulong>(masks.Take(64), 64 * Plane.Words).ToArray();
            GC.KeepAlive(masks);
            return words;
        }
    }
}
