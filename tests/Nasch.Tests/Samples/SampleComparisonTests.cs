using MathNet.Numerics.Distributions;
using Nasch.Samples;

namespace Nasch.Tests.Samples;

public class SampleComparisonTests
{
    private static readonly Drawn Gue = new("gue");

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    [InlineData(-1)]
    public void Fits_ScaledSamples_AreTheSame(double factor)
    {
        double[] values = Gue.Series(1, 500);
        IEnumerable<ShapeFit> scaled = Compare([.. values.Select(value => value * factor)]).Fits;
        foreach ((ShapeFit plain, ShapeFit other) in Compare(values).Fits.Zip(factor > 0 ? scaled : scaled.Reverse()))
        {
            Assert.Equal(plain.Distance, other.Distance, 1e-9);
            Assert.Equal(plain.PValue, other.PValue, 1e-3);
        }
    }

    [Fact]
    public void Spacing_ScaledCountsPrintedShort_IsFound()
    {
        SampleComparison result =
            Compare([.. Gue.Series(1, 20_000, spacing: 1).Select(value => Math.Round(value / 7.37, 3))]);
        Assert.Equal(1 / 7.37, result.Spacing.Value, 1e-4);
        Assert.InRange(result.Fits.Single(fit => fit.Shape == Gue.Shape).Distance, 0, 0.01);
        Assert.Null(Compare(Gue.Series(1, 500)).Spacing);
    }

    [Fact]
    public void Fits_DriftingSeries_AreUntestedUnlessDeclaredIndependent()
    {
        double[] values = Gue.Series(1, 2000, memory: 0.999);
        Assert.All(Compare(values).Fits, fit => Assert.Equal("untested", fit.Verdict));
        Assert.Contains(Compare(values).Warnings, text => text.Contains("--independent", StringComparison.Ordinal));
        Assert.DoesNotContain(Compare(values, independent: true).Fits, fit => fit.Verdict == "untested");
    }

    [Fact]
    public void Fits_TwoValuesOnly_AreUntested() => Assert.All(
        Compare([.. Gue.Series(1, 500).Select(value => value > 100 ? 1.0 : 0)]).Fits,
        fit => Assert.Equal("untested", fit.Verdict));

    [Fact]
    public void Findings_LogNormalSamples_RejectEveryLaw() => Assert.StartsWith(
        "The samples reject every law",
        Compare([.. Gue.Series(1, 5000).Select(value => Math.Exp(value / 6))]).Findings[0]);

    [Fact]
    public void Warnings_SentinelAmongTheSamples_NameIt() => Assert.Contains(
        Compare([.. Gue.Series(1, 500), -9999]).Warnings, text => text.Contains("-9999", StringComparison.Ordinal));

    [Fact]
    public void Fits_ManySentinels_AreUntested() => Assert.All(
        Compare([.. Gue.Series(1, 500).Select(value => value > 104 ? -1 : value)]).Fits,
        fit => Assert.Equal("untested", fit.Verdict));

    [Fact]
    public void Findings_LawThatWasNotTried_NameTheLawsAndClaimNoClass()
    {
        // Wilson and Hilferty's quantiles of the gamma law that has the skewness of GUE.
        double shape = Math.Pow(2 / Gue.Shape.Skewness, 2);
        SampleComparison result = Compare([.. Enumerable.Range(0, 40_000)
            .Select(i => Math.Pow(1 - (1 / (9 * shape)) + (Score(i) / Math.Sqrt(9 * shape)), 3))]);
        string words = string.Join(' ', result.Findings);
        Assert.StartsWith("Of the laws tried, the samples reject all but GUE,", words);
        Assert.Contains("Baik-Rains, GOE, GUE, GSE and Gaussian, and their mirror images. Others", words);
        Assert.Contains("finite size or time shifts the skewness by as much as they differ", words);

        static double Score(int rank) => Normal.InvCDF(0, 1, (rank + 0.5) / 40_000);
    }

    [Fact]
    public void Warnings_EqualValues_AreThoseOfTheFile()
    {
        double[] tiny = [.. Gue.Series(1, 200).Select((value, i) => i % 4 == 0 ? value : value * 1e-40)];
        Assert.DoesNotContain(Compare(tiny).Warnings, text => text.Contains("equal", StringComparison.Ordinal));
        double[] heaped = [.. Gue.Series(1, 200).Select((value, i) => i % 4 == 0 ? 100 : value)];
        Assert.Contains(Compare(heaped).Warnings, text => text.Contains("values are equal", StringComparison.Ordinal));
    }

    private static SampleComparison Compare(double[] values, bool independent = false) =>
        new(new ScreenedSamples(new(values), new() { Independent = independent }));
}
