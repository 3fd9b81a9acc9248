using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Nasch.Models;
using Nasch.Models.Plain;
using Nasch.Randomness;

namespace Nasch.Tests.Models.TwoLane;

/// <summary>What must hold on two lanes whichever kernel moves the cars.</summary>
public class TwoLaneTrafficTests
{
    private static readonly StreamKey Key = StreamKey.Of(1, "two lanes");
    private static readonly Model Paper = new()
    {
        Lanes = 2,
        Vmax = 2,
        P = 0.25,
        PChange = 0.5,
        Density = 0.25,
    };

    public static TheoryData<Kernel> Kernels => [Kernel.Fast, Kernel.Plain];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Advance_EveryStep_KeepsCarsApartAndAccountsForTheirMoves(Kernel kernel)
    {
        Traffic before = TwoLaneRoads.Scattered(new(1), 1300, 600, 0, 4);
        IChain chain = Chains.Start(Paper with { Vmax = 4 }, kernel, before, Key);
        for (int step = 0; step < 200; step++)
        {
            chain.Advance(1);
            Traffic after = chain.Capture();
            Assert.Equal(600, after.Lanes.Sum(lane => lane.Positions.Distinct().Count()));
            Assert.Equal(
                after.Lanes.Sum(lane => lane.Speeds.Sum(speed => speed)),
                after.Odometer() - before.Odometer());
            before = after;
        }

        Assert.All(before.Lanes, lane => Assert.NotEqual(0, lane.Cars));
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Advance_NoLaneChanges_EachLaneObeysTheSingleLaneRule(Kernel kernel)
    {
        Traffic before = TwoLaneRoads.Scattered(new(2), 1300, 500, 100, 3);
        IChain chain = Chains.Start(Paper with { Vmax = 3, PChange = 0 }, kernel, before, Key);
        int couldSlow = 0,
            slowed = 0;
        for (int step = 0; step < 100; step++)
        {
            chain.Advance(1);
            Traffic after = chain.Capture();
            foreach ((Lane old, Lane moved) in before.Lanes.Zip(after.Lanes))
            {
                Assert.Equal(old.Cars, moved.Cars);
                var speedFrom = moved.Positions.Zip(moved.Speeds, (x, v) => ((x - v + 1300) % 1300, v)).ToDictionary();
                for (int car = 0; car < old.Cars; car++)
                {
                    int Next(bool dawdles) => NaschRule.NextSpeed(old.Speeds[car], old.Gap(car, 1300), 3, dawdles);
                    int speed = speedFrom[old.Positions[car]];
                    Assert.InRange(speed, Next(true), Next(false));
                    couldSlow += Next(false) - Next(true);
                    slowed += Next(false) - speed;
                }
            }

            before = after;
        }

        AssertBinomial(couldSlow, Paper.P, slowed);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Advance_OneLaneEmpty_AFractionPChangeOfTheWillingCarsEntersIt(Kernel kernel)
    {
        Model model = Paper with { PChange = 0.3 };
        Traffic start = TwoLaneRoads.Scattered(new(3), 50000, 25000, 0, model.Vmax);
        IChain chain = Chains.Start(model, kernel, start, Key);
        chain.Advance(1);
        AssertBinomial(LaneRule.CountWilling(model, start), model.PChange, chain.Capture().Lanes[1].Cars);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void RestoreRandomState_MidRun_ContinuesTheTrajectory(Kernel kernel)
    {
        Model model = Paper with { P = 0.3, PChange = 0.4 };
        IChain original = Chains.Start(model, kernel, Starts.EquallySpaced(model, 3000, 750), Key);
        original.Advance(123);
        var saved = new MemoryStream();
        original.SaveRandomState(new BinaryWriter(saved));

        IChain resumed = Chains.Start(model, kernel, original.Capture(), StreamKey.Of(2, "other"));
        resumed.RestoreRandomState(new BinaryReader(new MemoryStream(saved.ToArray())));
        original.Advance(200);
        resumed.Advance(77);
        resumed.Advance(123);
        Roads.AssertSame(original, resumed);
    }

    [Fact]
    public void Kernel_OnceWarm_AllocatesNothing()
    {
        IChain chain = Chains.Start(Paper with { P = 0.3 }, Kernel.Fast, Starts.EquallySpaced(Paper, 3000, 750), Key);
        var snapshot = new Snapshot(3000, 2);
        chain.Advance(100);
        chain.Read(snapshot);

        long before = GC.GetAllocatedBytesForCurrentThread();
        chain.Advance(100);
        chain.Read(snapshot);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Advance_ThePapersParameters_GivesTheKnownFlow()
    {
        // The reference is from an independent program, rounded to four decimals.
        const double Reference = 0.3797,
            Rounding = 0.00005;
        const int Length = 10000,
            Steps = 50000,
            Realisations = 8;
        double[] flows = new double[Realisations];
        for (int i = 0; i < Realisations; i++)
        {
            Traffic start = Starts.EquallySpaced(Paper, Length, Paper.CarsPerLane(Length));
            IChain chain = Chains.Start(Paper, Kernel.Fast, start, Key.For(Purpose.Simulation, i));
            chain.Advance(Steps);
            long before = chain.Capture().Odometer();
            chain.Advance(Steps);
            flows[i] = (chain.Capture().Odometer() - before) / (2.0 * Length * Steps);
        }

        // A finite ring adds -kappa j'' / (2 L), with the paper's kappa and j''.
        double flow = flows.Mean() - (0.0308 * 14.43 / (2 * Length));
        double error = flows.StandardDeviation() / Math.Sqrt(Realisations);
        Assert.InRange(error, 0, Rounding);
        Assert.Equal(Reference, flow, Rounding + (StudentT.InvCDF(0, 1, Realisations - 1, 0.9995) * error));
    }

    private static void AssertBinomial(int trials, double chance, int successes) =>
        Assert.Equal(trials * chance, successes, 4 * Math.Sqrt(trials * chance * (1 - chance)));
}
