using Nasch.Statistics;
using Nasch.Surfaces;

namespace Nasch.Tests.Surfaces;

public class SurfaceAnalysisTests
{
    internal static readonly Dictionary<string, (string Class, double Growth)> Known = new()
    {
        ["ballistic"] = ("kpz", 1.0 / 3),
        ["rsos"] = ("kpz", 1.0 / 3),
        ["edwards-wilkinson"] = ("edwards-wilkinson", 0.25),
        ["relaxing"] = ("edwards-wilkinson", 0.25),
        ["random"] = ("random-deposition", 0.5),
    };

    public static TheoryData<string> Models => [.. Known.Keys];

    [Theory]
    [MemberData(nameof(Models))]
    public void Growth_CoversItsExponentOrDrifts_AndIsNeverOfTheWrongClass(string model)
    {
        // Telling 1/3 from 1/4 takes β to 0.024. One realisation of a lattice model gives about that, so they get four.
        int realisations = model is "rsos" or "relaxing" ? 4 : 1;
        var found = new SurfaceAnalysis(Deposition.Of(model, 32768, 256, realisations, seed: 1));
        Assert.True(
            found.Growth.Drifts || (found.Growth.Limit - Known[model].Growth).IsWithin(0, 3), $"{found.Growth.Limit}");
        var verdict = new SurfaceVerdict(found);
        Assert.True(
            verdict.Word == Known[model].Class || (model == "ballistic" && verdict.Word == "inconclusive"),
            string.Join(' ', verdict.Reasons));
    }

    [Theory]
    [InlineData(1.0 / 3, 0.01, "kpz")]
    [InlineData(0.5, 0.06, "inconclusive")]
    public void Verdict_WhereOnlyKpzIsLeft_NamesIt_UnlessBetaDriftsTowardsOneHalf(
        double beta, double error, string word)
    {
        var verdict = new SurfaceVerdict(new Drifting(new(beta, error)));
        Assert.Equal(["kpz"], verdict.Compatible);
        Assert.Equal(word, verdict.Word);
    }

    [Fact]
    public void Growth_IsTheSame_WhenTiltedRaisedAndRescaled()
    {
        SurfaceData data = Deposition.Of("rsos", 4096, 64, 2, seed: 2);
        static double[] Moved(double[] row) => [.. row.Select((height, x) => 1e6 + (0.5 * x) - (3 * height))];
        SurfaceAnalysis plain = new(data), moved = new(data with
        {
            Realisations = [.. data.Realisations.Select(rows => rows.Select(Moved))],
            TimeStep = 0.25,
            Spacing = 8,
        });
        Assert.Equal(plain.Growth.Limit.Value, moved.Growth.Limit.Value, 1e-6);
        Assert.Equal(-plain.Skewness.Limit.Value, moved.Skewness.Limit.Value, 1e-6);
    }

    [Fact]
    public void Width_IsTheStandardDeviationOfEachRow()
    {
        SurfaceData data = Deposition.Of("ballistic", 1001, 9, 1, seed: 3);
        double[][] rows = [.. data.Realisations[0]];
        var found = new SurfaceAnalysis(data);
        Assert.All(found.Widths, at => Assert.Equal(
            MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(rows[(int)at.X]), at.Y.Value, 1e-9));
        (double time, var curve) = found.Correlations[^1];
        Assert.All(curve, at => Assert.Equal(
            rows[(int)time].Select((height, x) => Math.Pow(rows[(int)time][(x + (int)at.X) % 1001] - height, 2))
                .Average(),
            at.Y.Value,
            1e-9));
    }

    [Fact]
    public void Gaps_AreLeftOutOfTheWidth_AndOfEachPairThatHoldsOne()
    {
        double[][] rows = [.. Deposition.Of("ballistic", 1001, 9, 1, seed: 3).Realisations[0]];
        foreach ((int time, double[] row) in rows.Index())
            row.AsSpan(100 * time, 7).Fill(double.NaN);
        var found = new SurfaceAnalysis(new(1001, [Deposition.Replayed(rows)]));
        Assert.All(found.Widths, at => Assert.Equal(
            MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(rows[(int)at.X].Where(double.IsFinite)),
            at.Y.Value,
            1e-9));
        (double last, var curve) = found.Correlations[^1];
        Assert.All(curve, at => Assert.Equal(
            rows[(int)last].Zip(rows[(int)last].Skip((int)at.X), (a, b) => (a - b) * (a - b)).Where(double.IsFinite)
                .Average(),
            at.Y.Value,
            1e-9));
    }

    [Fact]
    public void Stationary_WithoutLevels_KeepsItsLattice()
    {
        // A walk with steps of ±1 whose corners flip, each row counted from its own first place.
        var random = new Random(4);
        double[] steps = [.. Enumerable.Range(0, 4096).Select(_ => (2.0 * random.Next(2)) - 1)];
        double[] Next(int time)
        {
            for (int x = time % 2; x + 1 < steps.Length; x += 2)
                (steps[x], steps[x + 1]) = random.Next(2) == 0 ? (steps[x + 1], steps[x]) : (steps[x], steps[x + 1]);
            double height = 0;
            return Array.ConvertAll(steps, step => height += step);
        }

        var found = new SurfaceAnalysis(
            new(steps.Length, [Deposition.Replayed([.. Enumerable.Range(0, 600).Select(Next)])]) { HasLevels = false });
        Assert.Equal(SurfaceStart.Stationary, found.Scan.Start);

        // The Gaussian's top is 0.4, and the teeth of a comb are several times that.
        Assert.InRange(found.Distributions[^1].Comparison.Density.Max(at => at.Y.Value), 0.3, 0.5);
    }

    [Fact(Explicit = true)]
    public void Growth_OverSeedsAndSizes_IsNeverOfTheWrongClass()
    {
        (int Width, int Times, int Runs)[] sizes =
            [(512, 500, 1), (1024, 200, 8), (4096, 1000, 1), (16384, 64, 1), (16384, 500, 1)];
        List<string> wrong = [];
        foreach ((string model, var size) in Known.Keys.SelectMany(_ => sizes, (model, size) => (model, size)))
        {
            SurfaceAnalysis[] found =
                [
                    .. Enumerable.Range(1, 10).AsParallel().Select(
                        seed => new SurfaceAnalysis(Deposition.Of(model, size.Width, size.Times, size.Runs, seed))),
                ];
            string[] verdicts = [.. found.Select(one => new SurfaceVerdict(one).Word)];
            int misses = found.Count(one => !one.Growth.Drifts && (one.Growth.Limit - Known[model].Growth).IsBeyond(3));
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{model} {size}: {string.Join(" ", verdicts.CountBy(word => word))}, "
                + $"{found.Count(one => one.Growth.Drifts)} drift, {misses} miss. β {found[0].Growth.Limit} "
                + $"{found[1].Growth.Limit}, α {found[0].Roughness.Limit}, z {found[0].Z.Limit}, skew "
                + $"{found[0].Skewness.Limit}");
            wrong.AddRange(
                verdicts.Except([Known[model].Class, "inconclusive"]).Select(word => $"{model} {size}: {word}"));
        }

        Assert.Empty(wrong);
    }

    /// <summary>Correlated heights, of which only a drifting β is known.</summary>
    private sealed class Drifting : GrowthAnalysis
    {
        public Drifting(Estimate beta)
        {
            Exponent fitted = Exponent.Of([1, 2, 4, 8], [beta, beta, beta, beta], 4, OfGrowth);
            (HasCorrelations, Growth) = (true, fitted with { Limit = beta, Drifts = true });
        }
    }
}
