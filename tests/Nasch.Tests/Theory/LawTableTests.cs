using Nasch.Tests.Theory.Generator;
using Nasch.Theory;
using Nasch.Theory.Tables;

namespace Nasch.Tests.Theory;

public class LawTableTests
{
    [Fact]
    public void FKpzTable_MatchesTheGenerator() => AssertRegenerates(
        nameof(Law.FKpz),
        FKpzTable.Create(),
        TableFit.Of(ExactLaws.FKpz, -ScalingFunction.Reach, ScalingFunction.Reach));

    [Fact]
    public void BaikRainsTable_MatchesTheGenerator() =>
        AssertRegenerates(nameof(Law.BaikRains), BaikRainsTable.Create(), TableFit.Of(ExactLaws.BaikRains, -12, 16));

    [Fact]
    public void GoeTable_MatchesTheGenerator() =>
        AssertRegenerates(nameof(Law.Goe), GoeTable.Create(), TableFit.Of(ExactLaws.Goe, -12, 16));

    [Fact]
    public void GueTable_MatchesTheGenerator() =>
        AssertRegenerates(nameof(Law.Gue), GueTable.Create(), TableFit.Of(ExactLaws.Gue, -12, 16));

    [Fact]
    public void GseTable_MatchesTheGenerator() =>
        AssertRegenerates(nameof(Law.Gse), GseTable.Create(), TableFit.Of(ExactLaws.Gse, -14, 16));

    [Fact]
    public void GaussianTable_MatchesTheGenerator() =>
        AssertRegenerates(nameof(Law.Gaussian), GaussianTable.Create(), TableFit.Of(ExactLaws.Gaussian, -10, 10));

    private static void AssertRegenerates(string property, LawTable stored, LawTable fresh)
    {
        if (Environment.GetEnvironmentVariable("NASCH_REWRITE_LAWS") == "1")
        {
            TableSource.Rewrite(property, fresh);
            Assert.Skip("The table was rewritten. Run the tests again to check it.");
        }

        // The logarithms reach 200, and platforms may round them and the nodes differently in the last bit.
        static bool Close(double a, double b) => Math.Abs(a - b) < 2e-13;
        Assert.Equal(fresh.Start, stored.Start);
        Assert.Equal(fresh.LogDensity, stored.LogDensity, Close);
        Assert.Equal(fresh.LogOdds, stored.LogOdds, Close);
    }
}
