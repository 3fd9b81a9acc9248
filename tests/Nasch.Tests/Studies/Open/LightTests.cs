using Nasch.Estimators.Open;
using Nasch.Models;
using Nasch.Observables.Open;
using Nasch.Results;
using Nasch.Statistics;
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

    /// <summary>
    /// Three cars come in each cycle, at the steps 0, 2 and 20, and never dawdle. They leave the first light two steps
    /// apart from step 50 on, so they lose 20, 20 and 4 steps there. They lose none at the second, which is never red.
    /// </summary>
    [Theory]
    [InlineData(Kernel.Fast, 1)]
    [InlineData(Kernel.Plain, 1)]
    [InlineData(Kernel.Fast, 2)]
    public void ThreeCars_HaveTheMomentsOfTheirDelays(Kernel kernel, int lanes)
    {
        RoadLayout layout = new()
        {
            Lights = [new(30, 10, 90, 50), new(45, 100, 0)],
            AlphaSchedule = [new(1, 1), new(1, 0), new(1, 1), new(17, 0), new(1, 1), new(79, 0)],
        };
        var model = new Model { Vmax = 1, P = 0, Alpha = 0.01, Beta = 1, Lanes = lanes, PChange = 0 };
        IReadOnlyList<Greens> lights =
            One(Quick with { Layout = layout, Kernel = kernel, Relax = 3000 }, model).Road.Greens;

        var exact = Moments.Of([20, 20, 4], [1, 1, 1]);
        Assert.Equal(exact.Mean, lights[0].Delay.Value, 1e-9);
        Assert.Equal(exact.Variance, lights[0].Approach.Variance.Value, 1e-9);
        Assert.Equal(exact.Skewness, lights[0].Approach.Skewness.Value, 1e-9);
        Assert.Equal((15, 0), (lights[1].Approach.Mean.Value, lights[1].Approach.Variance.Value));
    }

    /// <summary>By Little's law. An approach that one move can skip is not timed.</summary>
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(1, true)]
    public void Approaches_OfARing_AddUpToTheLap(int lanes, bool isContinuous)
    {
        var model = new Model { Vmax = 3, Density = 0.2, Lanes = lanes, IsContinuous = isContinuous ? true : null };
        RoadResult Run(params Light[] lights) =>
            One(Quick with { Layout = new() { Boundary = Boundary.Ring, Lights = lights } }, model).Road;

        foreach (RoadResult road in new[] { Run(new Light(5, 10, 10)), Run(new(0, 10, 10), new(35, 12, 8, 3)) })
        {
            Estimate lap = road.Greens.Select(light => light.Approach.Mean).Aggregate((a, b) => a + b);
            AssertAgrees(0, lap - (road.MeanDensity * 60 / road.Flow));
        }

        Assert.Equal([false, true], Run(new(1, 20, 0), new(59, 10, 10)).Greens.Select(at => at.Approach is not null));
    }

    [Theory]
    [InlineData(300, 4)]
    [InlineData(5000, 4)]
    [InlineData(5000, 12)]
    [InlineData(20000, 8)]
    public void Spread_OfLongTrips_IsNotThatOfTheirBins(int mean, double spread)
    {
        long lowest = TripObserver.BinOf(mean - 100);
        double[] counts = new double[TripObserver.BinOf(mean + 100) - lowest + 1];
        foreach (int off in Enumerable.Range(-100, 201))
            counts[TripObserver.BinOf(mean + off) - lowest] += Math.Exp(-off * off / (2 * spread * spread));
        TravelTimes times = TripTimes.OfBins(default, [counts, counts, counts], lowest);
        Assert.Equal(spread, times.Spread.Value, (2 * times.Spread.Error) + 1e-9);
        Assert.Equal(spread * spread, times.Variance.Value, (2 * times.Variance.Error) + 1e-9);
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
