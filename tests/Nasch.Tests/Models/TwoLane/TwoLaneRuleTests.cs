using Nasch.Models;
using Nasch.Models.Plain;
using Nasch.Randomness;

namespace Nasch.Tests.Models.TwoLane;

/// <summary>Situations at vmax = 3. The car in question is in cell 5.</summary>
public class TwoLaneRuleTests
{
    private const int Cell = 5;
    private static readonly Model Certain = new() { Lanes = 2, Vmax = 3, P = 0, PChange = 1 };
    private static readonly LaneRule Criteria = new(Certain.Parts);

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
    public void HasIncentive_AtItsBoundaries_FollowsThePaper(string own, string other, bool expected) =>
        Assert.Equal(expected, Ask(Criteria.HasIncentive, own, other));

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
    public void IsSafe_AtItsBoundaries_FollowsThePaper(string other, bool expected) =>
        Assert.Equal(expected, Ask(Criteria.IsSafe, ".....10.....", other));

    [Theory]
    [InlineData("00..........", "...........0", 0)] // unsafe across the end of the ring
    [InlineData("00..........", "..........0.", 1)]
    [InlineData("000.........", "......2.0...", 3)]
    [InlineData("000000", "000000", 0)]
    [InlineData("3..", "...", 1)] // a lone car is its own leader
    public void CountWilling_SmallRoads_CountsCarsThatMeetBothCriteria(string first, string second, int expected) =>
        Assert.Equal(expected, LaneRule.CountWilling(Certain, TwoLaneRoads.Parse(first, second)));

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

    private static bool Ask(Func<PlainLane, int, PlainLane, bool> criterion, string own, string other)
    {
        PlainLane[] lanes =
            [.. TwoLaneRoads.Parse(own, other).Lanes.Select(lane => PlainLane.OnRing(lane, own.Length))];
        return criterion(lanes[0], lanes[0].PlaceBeyond(Cell - 1), lanes[1]);
    }
}
