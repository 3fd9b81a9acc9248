using MathNet.Numerics.Integration;
using Nasch.Theory;

namespace Nasch.Tests.Theory;

public class LawTests
{
    public static TheoryData<string> OfCurrents => ["baik-rains", "goe", "gue", "gse"];

    [Theory]
    [MemberData(nameof(OfCurrents))]
    public void UpperTail_FromItsSeries_MeetsTheTableFromPainleve_AndIntegratesTheDensity(string name)
    {
        Law law = new[] { Law.BaikRains, Law.Goe, Law.Gue, Law.Gse }.Single(known => known.Name == name);
        double beyond = Math.BitIncrement(16);
        Assert.Equal(1, law.UpperTail(beyond) / law.UpperTail(16), 2e-13);
        Assert.Equal(1, law.Pdf(beyond) / law.Pdf(16), 2e-13);
        foreach (double x in new double[] { 4, 8, 14, 30, 55 })
        {
            Assert.Equal(
                1, MathNet.Numerics.Integrate.GaussLegendre(law.Pdf, x, x + 12, 128) / law.UpperTail(x), 1e-12);
            Assert.Equal(x, law.UpperQuantile(law.UpperTail(x)), 1e-12);
        }
    }

    [Fact]
    public void Draw_FollowsTheLaw_AndItsSeed()
    {
        const int Count = 40_000;
        double[] drawn = Law.Gue.Draw(Count, seed: 5);
        Assert.Equal(drawn[..10], Law.Gue.Draw(10, seed: 5));
        Assert.NotEqual(drawn[..10], Law.Gue.Draw(10, seed: 6));

        // Kolmogorov's distance passes this once in ten thousand times.
        double distance = drawn.Order().Select((x, rank) => Math.Abs(Law.Gue.Cdf(x) - ((rank + 0.5) / Count))).Max();
        Assert.InRange(distance, 0, 2.23 / Math.Sqrt(Count));
    }

    public static TheoryData<string> Names => ["f-kpz", "baik-rains", "goe", "gue", "gse", "gaussian"];

    [Theory]
    [MemberData(nameof(Names))]
    public void Pdf_IntegratesToTheCdf(string name)
    {
        Law law = NamedLaws.Find(name);
        double mass = 0;
        for (double x = -20; x < 20; x += 0.3)
        {
            mass += GaussLegendreRule.Integrate(law.Pdf, x, x + 0.3, 16);
            Assert.Equal(mass, law.Cdf(x + 0.3), 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Pdf_FallsAwayOnBothSidesUntilItUnderflows(string name)
    {
        Law law = NamedLaws.Find(name);
        for (double distance = 1; distance < 1e7; distance *= 1.001)
        {
            Assert.InRange(law.Pdf(law.Mean + 1.001 * distance), 0, law.Pdf(law.Mean + distance));
            Assert.InRange(law.Pdf(law.Mean - 1.001 * distance), 0, law.Pdf(law.Mean - distance));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Cdf_NeverDecreases_EvenAtTheScaleOfRounding(string name)
    {
        Law law = NamedLaws.Find(name);
        double previous = 0;

        // The centres include every joint between pieces, and those with the tails.
        for (double centre = -45; centre <= 45; centre += 0.125)
        {
            for (int step = -100; step <= 100; step++)
            {
                double value = law.Cdf(centre + step * 1e-14);
                Assert.True(previous <= value && value <= 1, $"The cdf is {value} after {previous}, near {centre}.");
                previous = value;
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void PdfAndCdf_AtHugeArguments_GiveTheLimits(string name)
    {
        Law law = NamedLaws.Find(name);
        foreach (double x in new[] { 1e3, 1e18, 1e200, double.MaxValue, double.PositiveInfinity })
            Assert.Equal([0, 0, 0, 1], new[] { law.Pdf(-x), law.Pdf(x), law.Cdf(-x), law.Cdf(x) });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Functions_OfNaN_GiveNaN(string name)
    {
        Law law = NamedLaws.Find(name);
        Assert.Equal(double.NaN, law.Pdf(double.NaN));
        Assert.Equal(double.NaN, law.Cdf(double.NaN));
        Assert.Equal(double.NaN, law.Quantile(double.NaN));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Quantile_InvertsTheCdf(string name)
    {
        Law law = NamedLaws.Find(name);
        foreach (double probability in new[] { 1e-300, 1e-30, 1e-7, 0.025, 0.5, 0.9, 1 - 1e-7 })
            Assert.Equal(1, law.Cdf(law.Quantile(probability)) / probability, 1e-10);
        for (double x = -4; x < 2; x += 0.31)
            Assert.Equal(x, law.Quantile(law.Cdf(x)), 1e-11);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Quantile_IsInfiniteAtZeroAndOneOnly(string name)
    {
        Law law = NamedLaws.Find(name);
        Assert.Equal(double.NegativeInfinity, law.Quantile(0));
        Assert.Equal(double.PositiveInfinity, law.Quantile(1));
        Assert.InRange(law.Quantile(double.Epsilon), -40, law.Quantile(1e-300));
        Assert.InRange(law.Quantile(Math.BitDecrement(1)), law.Quantile(1 - 1e-15), 20);
    }

    [Theory]
    [InlineData(-1e-300)]
    [InlineData(1.0000001)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(double.PositiveInfinity)]
    public void Quantile_OutsideTheUnitInterval_Throws(double value) =>
        Assert.Throws<ArgumentOutOfRangeException>("probability", () => Law.Gue.Quantile(value));
}
