using MathNet.Numerics.Distributions;
using Nasch.Estimators;
using Nasch.Statistics;

namespace Nasch.Tests.Statistics;

/// <summary>Series with a known limit of 1, with noise that grows with time as a study's does.</summary>
public class ExtrapolationTests
{
    private const int Seeds = 60;
    private static readonly double[] Times = [50, 100, 200, 400, 800, 1600, 3200, 6400];

    // At the smaller scale both noise and corrections are small, as in a long run.
    [Theory]
    [InlineData("none", 1)]
    [InlineData("third", 1)]
    [InlineData("two thirds", 1)]
    [InlineData("logarithm", 1)]
    [InlineData("overshoot", 1)]
    [InlineData("crossover", 1)]
    [InlineData("third", 0.02)]
    [InlineData("two thirds", 0.02)]
    [InlineData("logarithm", 0.02)]
    [InlineData("overshoot", 0.02)]
    public void Limit_ManySeeds_IsCoveredByItsError(string correction, double scale)
    {
        double[] misses =
        [
            .. Enumerable.Range(0, Seeds).Select(seed => Fit(correction, seed, scale: scale).Limit)
                .Select(limit => Math.Abs(limit.Value - 1) / limit.Error),
        ];
        foreach (int errors in (int[])[1, 2])
        {
            double nominal = (2 * StudentT.CDF(0, 1, 15, errors)) - 1;
            double covered = misses.Count(miss => miss <= errors) / (double)Seeds;
            Assert.InRange(covered, nominal - (3.5 * Math.Sqrt(nominal * (1 - nominal) / Seeds)), 1);
        }

        // Nor is the error so wide that it says nothing.
        Assert.InRange(misses.Average(), 0.2, 2);
    }

    [Fact]
    public void ErrorAfter_MoreWork_IsWhatThatWorkGives()
    {
        double foreseen = Enumerable.Range(0, 9).Average(seed => Fit("two thirds", seed).ErrorAfter(30, 1));
        double found = Enumerable.Range(9, 9).Average(seed => Fit("two thirds", seed, work: 30).Limit.Error);
        Assert.Equal(1, foreseen / found, 0.25);
    }

    private static Extrapolation Fit(string correction, int seed, double work = 1, double scale = 1)
    {
        var random = new Random(seed);
        double Exact(double t) => correction switch
        {
            "third" => Math.Cbrt(1 / t),
            "two thirds" => 6 * Math.Pow(t, -2.0 / 3),
            "logarithm" => Math.Log(t) * Math.Pow(t, -2.0 / 3),
            "overshoot" => (30 / t) - (3 * Math.Pow(t, -2.0 / 3)),
            "crossover" => 0.4 / (1 + Math.Pow(t / 500, 2.0 / 3)),
            _ => 0,
        };
        double[] Realisation() =>
            [.. Times.Select(t => 1 + (scale * Normal.Sample(random, Exact(t), 0.002 * Math.Sqrt(t / 50 / work))))];
        double[][] means = Jackknife.Means([.. Enumerable.Range(0, 16).Select(_ => Realisation())]);
        return new(Times, means, new double[Times.Length]);
    }
}
