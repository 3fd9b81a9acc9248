using MathNet.Numerics.Distributions;
using Nasch.Tests.Theory.Generator;
using Nasch.Theory;

namespace Nasch.Tests.Theory;

// The quoted values are from the tables of M. Prähofer and H. Spohn (J. Stat. Phys. 115, 255 (2004)), taken from the
// mirror github.com/patperry/kpztable at commit 95d557d.
public class LawReferenceTests
{
    [Theory]
    [InlineData("f-kpz", 0.0, 5.424613763691357e-01)]
    [InlineData("f-kpz", 1.125, 1.704253122546108e-01)]
    [InlineData("f-kpz", 2.5, 5.330078463752749e-04)]
    [InlineData("f-kpz", 3.5, 5.879311649038879e-08)]
    [InlineData("f-kpz", 4.875, 7.349644640765772e-18)]
    [InlineData("baik-rains", -8.5, 1.653679510708671e-31)]
    [InlineData("baik-rains", -1.5, 1.481851043522442e-01)]
    [InlineData("baik-rains", 0.0, 3.757652866815684e-01)]
    [InlineData("baik-rains", 6.5, 5.591705080848737e-06)]
    [InlineData("goe", -8.5, 1.548076731048013e-13)]
    [InlineData("goe", -1.5, 3.180455427479075e-01)]
    [InlineData("goe", 0.0, 1.814195712213348e-01)]
    [InlineData("goe", 6.5, 1.397941180871067e-06)]
    [InlineData("gue", -8.5, 7.174052890279867e-22)]
    [InlineData("gue", -1.5, 4.096693790107233e-01)]
    [InlineData("gue", 0.0, 6.697530713277935e-02)]
    [InlineData("gue", 6.5, 1.490605236832671e-12)]
    public void Pdf_MatchesThePublishedTable(string name, double x, double expected) =>
        Assert.Equal(1, NamedLaws.Find(name).Pdf(x) / expected, 1e-12);

    [Theory]
    [InlineData("baik-rains", -8.5, 7.498124006630656e-33)]
    [InlineData("baik-rains", -1.5, 6.976604395038585e-02)]
    [InlineData("baik-rains", 2.5, 9.829181370191019e-01)]
    [InlineData("goe", -8.5, 1.537440465001931e-14)]
    [InlineData("goe", -1.5, 4.262258019375784e-01)]
    [InlineData("goe", 2.5, 9.956520227045179e-01)]
    [InlineData("gue", -8.5, 3.968556896288553e-23)]
    [InlineData("gue", -1.5, 6.313808764207260e-01)]
    [InlineData("gue", 2.5, 9.999804720350556e-01)]
    public void Cdf_MatchesThePublishedTable(string name, double x, double expected) =>
        Assert.Equal(1, NamedLaws.Find(name).Cdf(x) / expected, 1e-12);

    [Fact]
    public void Pdf_BeyondTheStoredRangeOfFKpz_MatchesThePublishedTable() =>
        Assert.Equal(1, Law.FKpz.Pdf(6) / 4.354406199073271e-31, 0.01);

    [Theory]
    [InlineData("baik-rains", 0, 1.150394478259, 0.359411689739, 0.289157024865)]
    [InlineData("goe", -1.206533574582, 1.607781034581, 0.293464524087, 0.165242938456)]
    [InlineData("gue", -1.771086807412, 0.813194792833, 0.224084203611, 0.093448087661)]
    [InlineData("gaussian", 0, 1, 0, 0)]
    public void Moments_MatchTheKnownValues(string name, double mean, double variance, double skewness, double kurtosis)
    {
        Law law = NamedLaws.Find(name);
        Assert.Equal(mean, law.Mean, 1e-12);
        Assert.Equal(variance, law.Variance, 1e-12);
        Assert.Equal(skewness, law.Skewness, 1e-12);
        Assert.Equal(kurtosis, law.Kurtosis, 1e-12);
    }

    [Fact]
    public void Gse_HasTheKnownMoments()
    {
        Assert.Equal(-3.26243, Law.Gse.Mean, 1e-5);
        Assert.Equal(1.03545, Law.Gse.Variance, 1e-5);
    }

    // F_4 = (F_1 + F_2 / F_1) / 2 ties it to the two laws that are held to published tables.
    [Fact]
    public void Gse_FollowsFromGoeAndGue()
    {
        for (double x = -10; x <= 14; x += 0.125)
            Assert.Equal(1, (Law.Goe.Cdf(x) + (Law.Gue.Cdf(x) / Law.Goe.Cdf(x))) / 2 / Law.Gse.Cdf(x), 1e-13);
    }

    [Fact]
    public void FKpz_HasTheKnownShape()
    {
        Law law = Law.FKpz;
        Assert.Equal(0, law.Mean, 1e-14);
        Assert.Equal(0, law.Skewness, 1e-14);
        Assert.Equal(0.510523264188, law.Variance, 1e-12);
        Assert.Equal(0.5, law.Pdf(0.88046627) / law.Pdf(0), 1e-8);
        Assert.Equal(0.50569, law.Cdf(0.5) - law.Cdf(-0.5), 1e-5);
    }

    [Fact]
    public void Gaussian_MatchesMathNet()
    {
        for (double x = -10; x < 10; x += 0.037)
        {
            Assert.Equal(1, Law.Gaussian.Pdf(x) / Normal.PDF(0, 1, x), 1e-12);
            Assert.Equal(1, Law.Gaussian.Cdf(x) / Normal.CDF(0, 1, x), 1e-11);
        }
    }

    [Theory]
    [InlineData(-13)]
    [InlineData(18)]
    public void Pdf_BeyondTheStoredRange_FollowsTheEquations(double x)
    {
        Assert.Equal(ExactLaws.BaikRains(x).LogDensity, Math.Log(Law.BaikRains.Pdf(x)), 0.01);
        Assert.Equal(ExactLaws.Goe(x).LogDensity, Math.Log(Law.Goe.Pdf(x)), 0.01);
        Assert.Equal(ExactLaws.Gue(x).LogDensity, Math.Log(Law.Gue.Pdf(x)), 0.01);
        Assert.Equal(ExactLaws.Gse(x).LogDensity, Math.Log(Law.Gse.Pdf(x)), 0.01);
    }
}
