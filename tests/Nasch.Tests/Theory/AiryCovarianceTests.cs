using Nasch.Tests.Theory.Generator;
using Nasch.Theory;
using Nasch.Theory.Tables;

namespace Nasch.Tests.Theory;

public class AiryCovarianceTests
{
    // As the manual states it.
    private const double Accuracy = 1e-7;

    [Fact]
    public void Covariances_AtKnownPlaces_HaveThePublishedValues()
    {
        Assert.Equal(0.0844192, AiryCovariance.One(0.5), 1e-7);
        Assert.Equal(0.4747629, AiryCovariance.Two(-0.5), 1e-7);
        Assert.Equal(LimitLaws.Flat.Variance, AiryLaw.Flat.At(0), 1e-9);
        Assert.Equal(LimitLaws.Step.Variance, AiryLaw.Curved.At(0), 1e-9);
    }

    /// <summary>Neither the slope at 0 nor the second term of the tail is put into the tables.</summary>
    [Fact]
    public void Covariances_NearAndFar_AreBrownianAndFollowTheTail()
    {
        foreach (AiryLaw law in (AiryLaw[])[AiryLaw.Flat, AiryLaw.Curved])
            Assert.Equal(-1, (law.At(2e-4) - law.At(0)) / 2e-4, 2 * Accuracy / 2e-4);
        Assert.Equal(-3.542, ((AiryCovariance.Two(60) * 3600) - 1) * 3600, 0.01);
        Assert.Equal((0, 0), (AiryCovariance.One(1e300), AiryCovariance.Two(1e300)));
    }

    [Theory]
    [InlineData(0.37)]
    [InlineData(2.2)]
    public void Tables_BetweenTheirNodes_MatchTheGenerator(double x)
    {
        Assert.Equal(AiryProcess.One(x, order: 4), AiryCovariance.One(x), Accuracy);
        Assert.Equal(AiryProcess.Two(x, order: 4), AiryCovariance.Two(x), Accuracy);
    }

    [Fact(Explicit = true)]
    public void Tables_AtAllTheirNodes_MatchTheGenerator()
    {
        double[] one = TableFit.Of(x => x == 0 ? Law.Goe.Variance / 4 : AiryProcess.One(x));
        static double Lifted(double x) => (1 + (x * x)) * AiryProcess.Two(x);
        double[] two = TableFit.Of(u => u == 0 ? Law.Gue.Variance : u == 2 ? 1 : Lifted(u / (2 - u)));
        if (Environment.GetEnvironmentVariable("NASCH_REWRITE_LAWS") == "1")
        {
            TableSource.RewriteAiry(one, two);
            Assert.Skip("The table was rewritten. Run the tests again to check it.");
        }

        Assert.Equal([.. one, .. two], [.. AiryTable.One(), .. AiryTable.Two()], (a, b) => Math.Abs(a - b) < 1e-9);
    }
}
