using Nasch.Models;
using Nasch.Models.TwoLane;
using Nasch.Randomness;

namespace Nasch.Tests.Models.TwoLane;

/// <summary>Situations at vmax = 3. The car in question is in cell 5.</summary>
public class TwoLaneRuleTests
{
    private const int Cell = 5;
    private static readonly Model Certain = new() { Lanes = 2, Vmax = 3, P = 0, PChange = 1 };

    [Theory]
    [InlineData(".....1.0....", "............", true)] // d = v
    [InlineData(".....1..0...", "............", false)] // d = v + 1
    [InlineData(".....00.....", "............", true)]
    [InlineData(".....3..0...", "............", true)] // d = vmax - 1
    [InlineData(".....3...0..", "............", false)] // d = vmax
    [InlineData(".....2.0....", "........0...", true)] // d^(a) = d + 1
    [InlineData(".....2.0....", ".......0....", false)] // d^(a) = d
    [InlineData(".....2.0....", "......0.....", false)]
    [InlineData(".0...1", "......", true)] // across the end of the ring
    [InlineData(".0...1", ".0....", false)]
    public void HasIncentive_AtItsBoundaries_FollowsThePaper(string own, string other, bool expected)
    {
        Assert.Equal(expected, TwoLaneRule.HasIncentive(new(TwoLaneRoads.Parse(own, other)), 0, Cell, Certain));
        Assert.Equal(expected, TwoLaneRule.HasIncentive(new(TwoLaneRoads.Parse(other, own)), 1, Cell, Certain));
    }

    [Theory]
    [InlineData("............", true)]
    [InlineData(".....0......", false)] // b = 0
    [InlineData("....0.......", false)] // b = v^(a) + 1
    [InlineData("...0........", true)] // b = v^(a) + 2
    [InlineData("...1........", false)]
    [InlineData("..1.........", true)]
    [InlineData("..3.........", false)] // b = vmax
    [InlineData(".3..........", true)] // b = vmax + 1
    [InlineData("..30........", true)] // only the nearest car counts
    public void IsSafe_AtItsBoundaries_FollowsThePaper(string other, bool expected)
    {
        const string Own = ".....10.....";
        Traffic traffic = TwoLaneRoads.Parse(Own, other);
        Assert.Equal(expected, TwoLaneRule.IsSafe(new(traffic), 0, Cell, Certain));
        Assert.Equal(expected, TwoLaneRule.IsSafe(new(TwoLaneRoads.Parse(other, Own)), 1, Cell, Certain));
    }

    [Theory]
    [InlineData("00..........", "...........0", 0)] // unsafe across the end of the ring
    [InlineData("00..........", "..........0.", 1)]
    [InlineData("000.........", "......2.0...", 3)]
    [InlineData("000000", "000000", 0)]
    [InlineData("3..", "...", 1)] // a lone car is its own leader
    public void CountWilling_SmallRoads_CountsCarsThatMeetBothCriteria(string first, string second, int expected) =>
        Assert.Equal(expected, TwoLaneRule.CountWilling(Certain, TwoLaneRoads.Parse(first, second)));

    [Theory]
    [InlineData(Kernel.Fast)]
    [InlineData(Kernel.Plain)]
    public void Advance_TwoWillingCarsInARow_BothDecideFromTheOldState(Kernel kernel)
    {
        Traffic start = TwoLaneRoads.Parse("..110.......", "............");
        IChain chain = Chains.Start(Certain, kernel, start, StreamKey.Of(1, "rule"));
        chain.Advance(1);
        Assert.Equal(".....1......", TwoLaneRoads.Draw(chain.Capture(), 0));
        Assert.Equal("..0..2......", TwoLaneRoads.Draw(chain.Capture(), 1));
    }
}
