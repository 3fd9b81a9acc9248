using Nasch.Models;
using Nasch.Observables;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Tests.Studies;

/// <summary>What a program can do with the public classes alone.</summary>
public class LibraryTests
{
    private static readonly Observer Moving = new("moving", frame => frame.Speeds().Average(), interval: 50);

    [Fact]
    public void Result_OfABareRun_LeavesTheMembersOfOtherStudiesEmpty()
    {
        var job = new Job { Study = StudyKind.Simulate, Length = 100, Relax = 0, Steps = 100 };
        PointResult result = Runs.One(job, new Model());
        Assert.True(result.Hydro.Flow.Value > 0);
        Assert.Equal((null, null, null), (result.Verdict, result.Road, result.LanesMeetAt));
        Assert.Equal((0, 0, 0), (result.Structure.Count, result.Reasons.Count, result.Modes.Count));
        Assert.Equal(double.NaN, result.StartsMeetAt);
        Assert.False(result.Z.IsKnown || result.Limits.Z.IsKnown);
        Assert.Equal(result, result with { });
    }

    [Theory]
    [InlineData(1, 5, 0.1, Start.Equal)]
    [InlineData(1, 9, 0.7, Start.Megajam)]
    [InlineData(2, 2, 0.3, Start.Random)]
    public void Simulation_StepByStep_DrivesAsFarAsTheSameJob(int lanes, int vmax, double density, Start start)
    {
        const int Length = 700, Steps = 64;
        var model = new Model { Lanes = lanes, Vmax = vmax, Density = density };
        var road = new Simulation(model, Length, seed: 9, start);
        long distance = 0;
        for (int step = 0; step < Steps; step++)
        {
            road.Advance();
            distance += Enumerable.Range(0, lanes).Sum(lane => road.Frame.Speeds(lane).Sum());
        }

        var job =
            new Job { Study = StudyKind.Simulate, Length = Length, Seed = 9, Start = start, Relax = 0, Steps = Steps };
        Assert.Equal(Runs.One(job, model).Hydro.Flow.Value, (double)distance / Steps / Length / lanes, 1e-12);
    }

    [Fact]
    public void Frame_OfASimulation_ListsCarsInOrderAndStaysAsItWas()
    {
        var road = new Simulation(new Model { Vmax = 5, Density = 0.2 }, 200);
        road.Advance(1000);
        Frame before = road.Frame;
        road.Advance();
        Frame after = road.Frame;
        Assert.Equal((1000, 1001), (before.Step, after.Step));
        Assert.Equal(before.Positions(), after.Positions().Zip(after.Speeds(), (x, v) => (x - v + 200) % 200).Order());
        Assert.Throws<ArgumentOutOfRangeException>(() => after.Positions(lane: 1));
    }

    [Fact]
    public void Simulation_BadModel_NamesTheSetting() => Assert.Equal(
        "density", Assert.Throws<InvalidJobException>(() => new Simulation(new Model { Density = 2 }, 100)).Key);

    [Fact]
    public void Observer_InAStudy_CoversItsExactValueAndChangesNothingElse()
    {
        var job = new Job { Study = StudyKind.Hydro, Effort = 0.003, Length = 5000 };
        var model = new Model { Vmax = 1, Density = 0.4 };
        PointResult plain = Runs.One(job, model), observed = Runs.One(job with { Observers = [Moving] }, model);

        Scaling exact = new Tasep(0.25).Scaling(0.4);
        double ringFlow = new Tasep(0.25).Flow(0.4) - (exact.Kappa * exact.Curvature / (2 * 5000));
        Runs.AssertAgrees(ringFlow / 0.4, observed.Observed["moving"], 1e-3);
        Assert.Equal(plain.Hydro.Curvature, observed.Hydro.Curvature);
        Assert.Empty(plain.Observed);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(-3.25)]
    [InlineData(7e17)]
    public void Observer_OfAnySize_KeepsItsDigits(double value)
    {
        var job = new Job { Study = StudyKind.Simulate, Relax = 0, Steps = 500, Observers = [new("x", _ => value, 1)] };
        Assert.Equal(value, Runs.One(job, new Model()).Observed["x"].Value, 1e-7 * Math.Abs(value));
    }

    [Fact]
    public void Observer_InOneRealisation_GetsItsErrorFromBlocks()
    {
        var job = new Job { Study = StudyKind.Simulate, Length = 2000, Steps = 200_000, Observers = [Moving] };
        PointResult result = Runs.One(job, new Model { Density = 0.25 });
        Estimate speed = result.Observed["moving"];
        Runs.AssertAgrees(result.Hydro.Flow.Value / 0.25, speed, 1e-3);
    }

    [Fact]
    public void Observer_ThatGivesNaNOrRepeatsAName_IsRefusedByName()
    {
        var job =
            new Job { Study = StudyKind.Simulate, Relax = 0, Steps = 10, Observers = [new("odd", _ => double.NaN)] };
        var refused = Assert.Throws<InvalidOperationException>(() => Runs.One(job, new Model()));
        Assert.Contains("'odd' gave NaN", refused.Message, StringComparison.Ordinal);
        Assert.Throws<InvalidJobException>(() => Runs.One(job with { Observers = [Moving, Moving] }, new Model()));
    }

    [Fact]
    public void Sizes_GivenBackToAJob_AreRunAgain()
    {
        var model = new Model { Vmax = 1, Density = 0.5 };
        var job = new Job { Effort = 0.004 };
        PointResult chosen = Runs.One(job, model);
        Sizes sizes = chosen.Sizes;
        Job given = job with
        {
            Length = sizes.Length,
            Times = sizes.Times,
            Realisations = sizes.Realisations,
            Origins = sizes.Origins,
            Tau = sizes.Tau,
            Steps = sizes.Steps,
            HydroLength = sizes.HydroLength,
            DensityStep = sizes.DensityStep,
        };

        // Given sizes take one round and not several, so the random numbers differ.
        PointResult again = Runs.One(given, model);
        Assert.Equivalent(sizes, again.Sizes);
        Runs.AssertAgrees(0, again.Z - chosen.Z);
    }

    [Fact]
    public void Dice_OfASeed_LetARuleBeTestedAlone()
    {
        const int Throws = 10_000;
        int[] Speeds(Dice dice) =>
            [
                .. Enumerable.Range(0, Throws)
                    .Select(_ => Rule.Nasch.NextSpeed(new() { Speed = 3, Gap = 9 }, new(), dice)),
            ];
        Assert.Equal(Speeds(new Dice(4)), Speeds(new Dice(4)));
        Assert.NotEqual(Speeds(new Dice(4)), Speeds(new Dice(5)));
        Assert.Equal(2.75, Speeds(new Dice(4)).Average(), 4 * Math.Sqrt(0.25 * 0.75 / Throws));
    }

    [Fact]
    public void Run_OwnRuleFirstInASweep_LeavesTheOtherPointAsItIsAlone()
    {
        var job = new Job { Study = StudyKind.Hydro, Effort = 0.0005 };
        IReadOnlyList<PointResult> sweep = Study.Run(
            job with { Models = [new() { Rule = new Standing() }, new()] },
            cancel: TestContext.Current.CancellationToken);
        Assert.Equal(Runs.One(job, new Model()).Hydro.Curvature, sweep[1].Hydro.Curvature);
    }

    private sealed class Standing : Rule
    {
        public override string Name => "standing";

        public override int NextSpeed(Car car, Model model, Dice dice) => 0;
    }
}
