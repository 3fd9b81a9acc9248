using Nasch.Models;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Tests.Models;

/// <summary>Quick enough to run again with each set of vector instructions switched off.</summary>
public class WidthTests
{
    [Theory]
    [InlineData("nasch", 1, 3)]
    [InlineData("nasch", 1, 20)]
    [InlineData("nasch", 2, 2)]
    [InlineData("nasch", 2, 7)]
    [InlineData("slow-to-start", 1, 5)]
    [InlineData("own", 1, 3)]
    public void Advance_WidestKernelHere_FollowsTheScalarTrajectory(string rule, int lanes, int vmax)
    {
        var model = new Model
        {
            Rule = Rule.BuiltIn.FirstOrDefault(known => known.Name == rule) ?? new Own(),
            Lanes = lanes,
            Vmax = vmax,
            P = 0.3,
        };
        Traffic start = Starts.Megajam(model, 7001, 1300);
        StreamKey key = StreamKey.Of(1, "widths");
        IChain scalar = Chains.Planned(model, Kernel.Fast, start.Length).Start(start, key, VectorWidth.None),
            widest = Chains.Start(model, Kernel.Fast, start, key);
        scalar.Advance(2000);
        widest.Advance(2000);
        Assert.True(widest.Capture().Odometer() > start.Odometer());
        Roads.AssertSame(scalar, widest);
    }

    private sealed class Own : Rule
    {
        public override string Name => "own";

        public override int NextSpeed(Car car, Model model, Dice dice) => Nasch.NextSpeed(car, model, dice);
    }
}
