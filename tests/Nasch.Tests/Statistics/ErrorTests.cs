using MathNet.Numerics.Distributions;
using Nasch.Statistics;

namespace Nasch.Tests.Statistics;

public class ErrorTests
{
    [Theory]
    [InlineData(0.0524, 0.0008, "0.0524(8)")]
    [InlineData(-46.6, 0.13, "-46.60(13)")]
    [InlineData(2091000, 10000, "2.091(10)e6")]
    [InlineData(-0.00001, 0.004, "0.000(4)")]
    [InlineData(0.25, 0, "0.25")]
    [InlineData(0.25, double.NaN, "0.25")]
    [InlineData(double.NaN, 1, "n/a")]
    [InlineData(0.8, 3e-16, "0.8")]
    [InlineData(-88, 52, "-90(50)")]
    [InlineData(1630, 2140, "1600(2100)")]
    [InlineData(1.234e-8, 5e-10, "1.23(5)e-8")]
    [InlineData(2.5e-7, 0, "2.5e-7")]
    public void Estimate_ToString_PutsTheErrorInTheLastDigits(double value, double error, string text) =>
        Assert.Equal(text, new Estimate(value, error).ToString());

    [Theory]
    [InlineData(153, "150")]
    [InlineData(1.93e6, "1.9e6")]
    [InlineData(-0.0, "0")]
    public void Words_SignificantDigits_HaveNoCapitalE(double value, string text) =>
        Assert.Equal(text, Words.Of($"{value:G2}"));

    [Fact]
    public void Estimate_Operators_GiveTheScatterOfTheSameSumOnSamples()
    {
        const int Samples = 100_000;
        var random = new Random(6);
        Estimate a = new(3, 0.02), b = new(-2, 0.01), c = new(5, 0.03), d = new(1.5, 0.004), e = new(1, 0.02);
        double Draw(Estimate estimate) => Normal.Sample(random, estimate.Value, estimate.Error);
        double[] values =
            [
                .. Enumerable.Range(0, Samples)
                    .Select(_ => ((Draw(a) * Draw(b)) - (2 * (Draw(c) / Draw(d))) + (-Draw(e) / 4)) - 1),
            ];
        Estimate found = (a * b) - (2 * (c / d)) + (-e / 4) - 1;
        double mean = values.Average(), spread = Math.Sqrt(values.Average(x => (x - mean) * (x - mean)));
        Assert.Equal(mean, found.Value, 4 * spread / Math.Sqrt(Samples));
        Assert.Equal(spread, found.Error, 4 * spread / Math.Sqrt(2 * Samples));
    }

    [Fact]
    public void Estimate_UnknownError_IsNeitherBeyondNorWithin() =>
        Assert.False(new Estimate(0, double.NaN).IsWithin(1, 3) || new Estimate(9, double.NaN).IsBeyond(3));

    [Fact]
    public void Jackknife_OfAMean_IsTheStandardError()
    {
        Estimate mean = Jackknife.Mean([1, 2, 3, 6]);
        Assert.Equal(3, mean.Value, 1e-12);
        Assert.Equal(Math.Sqrt(14.0 / 3 / 4), mean.Error, 1e-12);
        Assert.True(double.IsNaN(Jackknife.Mean([1]).Error));
    }

    [Fact]
    public void Jackknife_MoreRowsThanGroups_KeepsTheError()
    {
        double[] values = [.. Normal.Samples(new Random(1), 0, 1).Take(1000)];

        // An error from 64 groups is itself uncertain by 1 / √126.
        Assert.Equal(1, Jackknife.Mean(values).Error * Math.Sqrt(1000), 4 / Math.Sqrt(126));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.8)]
    public void Blocking_SeriesWithKnownCorrelation_FindsTheTrueError(double memory)
    {
        const int Length = 4096,
            Series = 200;
        var random = new Random(2);
        double squaredErrors = Enumerable
            .Range(0, Series)
            .Average(_ => Math.Pow(Blocking.Of(Autoregressive(random, memory, Length)).Mean.Error, 2));

        // What blocking leaves of the correlation costs up to a tenth of the variance.
        Assert.InRange(squaredErrors * Length * (1 - memory) * (1 - memory), 0.9, 1.05);
    }

    [Fact]
    public void Blocking_Drift_IsNotSettled() =>
        Assert.False(Blocking.Of([.. Enumerable.Range(0, 128).Select(i => (double)i)]).Settled);

    private static double[] Autoregressive(Random random, double memory, int length)
    {
        double value = 0;
        return [.. Enumerable.Range(0, length).Select(_ => value = (memory * value) + Normal.Sample(random, 0, 1))];
    }
}
