using Nasch.Models;
using Nasch.Results;
using Nasch.Studies;
using static Nasch.Tests.Studies.Runs;

namespace Nasch.Tests.Studies.Open;

public class LightTests
{
    private static readonly Job Quick = new() { Study = StudyKind.Road, Effort = 0.004, Length = 60 };

    /// <summary>
    /// One car comes in each cycle, and never dawdles. It is on cell 29 after 30 steps, and waits there for the green
    /// of step 50.
    /// </summary>
    [Theory]
    [InlineData(Kernel.Fast, 50, 1, 20)]
    [InlineData(Kernel.Plain, 50, 1, 20)]
    [InlineData(Kernel.Fast, 25, 0, 0)]
    public void LoneCar_WaitsOutTheRed(Kernel kernel, int offset, int queue, int delay)
    {
        RoadLayout layout = new() { Lights = [new(30, 10, 90, offset)], AlphaSchedule = [new(1, 1), new(99, 0)] };
        Greens greens = One(
            Quick with { Layout = layout, Kernel = kernel }, new() { Vmax = 1, P = 0, Alpha = 0.01, Beta = 1 })
            .Road.Greens[0];

        Assert.Equal((1, queue), (greens.Cars.Mean.Value, greens.Queue.Mean.Value));
        Assert.Equal(delay, greens.Delay.Value, 1e-9);
    }

    /// <summary>A long red brings every car of a ring to the light, also round the ring's end.</summary>
    [Theory]
    [InlineData(1, 1, false)]
    [InlineData(2, 3, false)]
    [InlineData(1, 2, true)]
    public void Queue_AfterALongRed_IsEveryCarOfTheRing(int lanes, int carLength, bool isContinuous)
    {
        RoadLayout layout = new() { Boundary = Boundary.Ring, Lights = [new(5, 10, 400)] };
        var model = new Model
        {
            Density = 0.2,
            Lanes = lanes,
            PChange = 0,
            CarLength = carLength == 1 ? null : carLength,
            IsContinuous = isContinuous ? true : null,
        };
        CarCount queue = One(Quick with { Layout = layout }, model).Road.Greens[0].Queue;
        Assert.Equal((12 * lanes, 0), (queue.Mean.Value, queue.Variance.Value));
    }

    /// <summary>Cars that dawdle, pass a slow stretch or join from a ramp lose nothing where none meet.</summary>
    [Fact]
    public void Delay_OfALightThatIsNeverRed_IsThatOfSparseTraffic()
    {
        RoadLayout layout =
            new() { Lights = [new(50, 10, 0)], Stretches = [new(10, 20, 0.5, 1)], Ramps = [new(30, 2e-4)] };
        Greens greens = One(Quick with { Layout = layout, Effort = 0.02 }, new() { Vmax = 5, Alpha = 2e-4, Beta = 1 })
            .Road.Greens[0];
        AssertAgrees(0, greens.Delay);
        Assert.InRange(greens.Delay.Error, 0, 0.5);
    }
}
