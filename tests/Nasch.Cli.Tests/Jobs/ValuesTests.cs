using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Cli.Tests.Jobs;

public class ValuesTests
{
    [Theory]
    [InlineData("2/3", new[] { 2.0 / 3 })]
    [InlineData("1/64,0.5", new[] { 0.015625, 0.5 })]
    [InlineData("-1:1:2/3", new[] { -1, -1.0 / 3, 1.0 / 3, 1 })]
    [InlineData("-1/3:1/3:1/3", new[] { -1.0 / 3, 0, 1.0 / 3 })]
    [InlineData("0.1:0.35:0.1", new[] { 0.1, 0.2, 0.3 })]
    public void Items_WithFractions_AreTheNearestDoubles(string text, double[] values) =>
        Assert.Equal(values, Values.Items("p", text, 10).Select(item => Values.Real("p", item, -1, 1)));

    [Theory]
    [InlineData("1/0")]
    [InlineData("0/0")]
    [InlineData("1/inf")]
    [InlineData("1/2/3")]
    [InlineData("/3")]
    [InlineData("3/2")]
    [InlineData("0:1:1/0")]
    [InlineData("-7e28:7e28:1e-28")]
    public void Items_ThatAreNoNumbersInRange_AreRefused(string text) => Assert.Throws<InvalidJobException>(
        () => Values.Items("p", text, 10).Select(item => Values.Real("p", item, 0, 1)).ToArray());

    [Fact]
    public void Items_TooMany_AreCountedAndNotMade() => Assert.Equal(
        "may give at most 2000000000 values, not 10000000002.",
        Assert.Throws<InvalidJobException>(() => Values.Items("times", "0,1:1e10:1,7", 2_000_000_000)).Problem);

    [Fact]
    public void Build_FractionsAndTruths_ReachEverySetting()
    {
        Job job = JobKeys.Build(StudyKind.Road, new Dictionary<string, string>
        {
            ["rule"] = "param a = 0; param q = 0; v = min(gap, a + chance(q), vmax)",
            ["set"] = "a=True,q=1/3",
            ["ramp"] = "5:1/8",
            ["slow"] = "1:4:p=2/3",
        });
        Assert.Equal([1, 1.0 / 3], job.Models[0].Parameters.Values);
        Assert.Equal((0.125, 2.0 / 3), (job.Layout.Ramps[0].Rate, job.Layout.Stretches[0].P));
    }
}
