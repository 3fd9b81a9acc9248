using Nasch.Engine;
using Nasch.Models;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Tests.Studies;

public class KpzStudyTests
{
    private static readonly Job Small = new()
    {
        Length = 10_000,
        Times = [50, 200, 800],
        Origins = 300,
        Effort = 0.1,
    };

    [Theory]
    [InlineData(0.45, Explicit = true)]
    [InlineData(0.55)]
    public void Run_VmaxOne_IsKpzForEitherSignOfTheVelocity(double density)
    {
        PointResult result = Runs.One(Small, new Model { Vmax = 1, Density = density });
        Assert.Equal(Math.Sign(0.5 - density), Math.Sign(result.Hydro.CollectiveVelocity.Value));
        Runs.AssertVerdict(Verdict.Kpz, result);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(Start.Flat, 150)]
    [InlineData(Start.Step, 4000, Explicit = true)]
    public void Run_FlatOrStepAtVmaxOne_FollowsTracyWidom(Start start, int origins)
    {
        PointResult result = Runs.One(
            Small with
            {
                Start = start,
                Times = [400, 1600],
                Length = 20_000,
                Origins = origins,
            },
            new Model { Vmax = 1, Density = 0.5 });
        (Law law, double scale) = start == Start.Flat ? (Law.Goe, Math.Pow(2, -2.0 / 3)) : (Law.Gue, 1);
        Assert.Equal(1, result.Current[^1].Variance.Value / (scale * scale * law.Variance), 0.05);
        Assert.Equal(law.Skewness, result.Current[^1].Skewness.Value, 0.05);
        Assert.InRange(result.Current[^1].MeanShift.Value, -0.1, 0.2);
        Runs.AssertAgrees(1.5, result.Limits.Z);
        Runs.AssertAgrees(law.Skewness, result.Limits.Skewness, 0.1);
        Assert.All(result.Kpz.Covariance[^1].Curve, at => Assert.True((at.Y - at.Exact).IsWithin(0.02, 3), $"{at}"));
        Assert.True(result.Kpz.Covariance[^1].Other.Distance.Value > 0.15);

        // A queue gives one sample, so its verdict takes more work than this. The validation tier has it.
        if (start == Start.Flat)
            Runs.AssertVerdict(Verdict.Kpz, result);
    }

    [Fact]
    public void Run_Ssep_IsDiffusiveAndNotKpz()
    {
        PointResult result = Runs.One(
            Small with
            {
                Times = [400, 1600],
                Origins = 50,
                Effort = 0.05,
            },
            new Model { Rule = Rule.Ssep, Density = 0.3 });
        Runs.AssertVerdict(Verdict.NotKpz, result);
        Runs.AssertAgrees(2, result.Z, 0.02);
        Runs.AssertAgrees(0.21, result.Hydro.Kappa, 0.03);
        Runs.AssertAgrees(0, result.Current[^1].Skewness);
        Runs.AssertAgrees(0, result.Current[^1].Kurtosis);
    }

    [Theory]
    [InlineData(0, 0.173, "p = 0")]
    [InlineData(1, 0.173, "p = 1")]
    [InlineData(0.25, 0, "empty")]
    [InlineData(0.25, 1, "full")]
    [InlineData(0.25, 1e-7, "nearly empty")]
    [InlineData(0.25, 0.02, "free flow")]
    public void Run_NoKpzRegime_SaysWhyAndMeasuresNoCollapse(double p, double density, string why)
    {
        PointResult result = Runs.One(new Job { Effort = 0.02 }, new Model { P = p, Density = density });
        Runs.AssertVerdict(Verdict.NotApplicable, result);
        Assert.Contains(why, result.Reasons[1], StringComparison.Ordinal);
        Assert.Empty(result.Structure);
        Assert.True(result.Hydro.Flow.IsKnown);
    }

    [Fact]
    public void Run_HardlyAnyData_IsInconclusive()
    {
        PointResult result = Runs.One(Small with { Steps = 4, Effort = 0.02 }, new Model());
        Runs.AssertVerdict(Verdict.Inconclusive, result);
        Assert.Empty(result.Structure);
    }

    [Fact]
    public void Run_LinearFlow_IsNotApplicable()
    {
        PointResult result = Runs.One(
            new Job { Effort = 0.005 },
            new Model { Rule = Rule.FukuiIshibashi, Density = 0.7 });
        Runs.AssertVerdict(Verdict.NotApplicable, result);
    }

    [Fact]
    public void Run_SlowToStartThatSeparatesIntoPhases_SaysSo()
    {
        var model = new Model
        {
            Rule = Rule.SlowToStart,
            Vmax = 5,
            P = 1.0 / 64,
            P0 = 0.75,
            Density = 0.1,
        };
        PointResult result = Runs.One(new Job { Effort = 0.03 }, model);
        Runs.AssertVerdict(Verdict.Inconclusive, result);
        Assert.Contains(result.Reasons, reason => reason.Contains("metastable", StringComparison.Ordinal));
        Assert.Empty(result.Structure);
    }

    [Fact]
    public void Run_TimesTooLongForTheRing_WarnsAndDecidesNothing()
    {
        PointResult result = Runs.One(Small with { Length = 1000, Origins = 20, Effort = 0.05 }, new Model());
        Assert.Contains(result.Warnings, warning =>
            warning.Contains("too long for the ring", StringComparison.Ordinal));
        Runs.AssertVerdict(Verdict.Inconclusive, result);
    }

    [Fact]
    public void Run_RelaxedForLessThanTheCriterion_SaysSo()
    {
        PointResult result = Runs.One(
            Small with
            {
                Relax = 100,
                Origins = 5,
                Start = Start.Megajam,
                Effort = 0.05,
            },
            new Model());
        Assert.Contains(result.Warnings, warning => warning.Contains("less than T_relax", StringComparison.Ordinal));
        Runs.AssertVerdict(Verdict.Inconclusive, result);
    }

    [Fact(Explicit = true)]
    public void Run_TwoLanes_ReportsWhenTheyMeet()
    {
        PointResult result = Runs.One(
            Small with
            {
                Length = 5000,
                Times = [50, 200],
                Origins = 50,
                Effort = 0.4,
            },
            new Model
            {
                Lanes = 2,
                Vmax = 2,
                Density = 0.25,
            });
        Assert.False(result.Kpz.Lanes[0].HaveMet);
        Assert.InRange(result.Kpz.LanesMeetAt.GetValueOrDefault(), 20, 640);
        Assert.True(result.Hydro.LaneChangeRate.IsBeyond(10));
    }

    [Fact]
    public void Run_TwoLanesThatNoCarLeaves_AreCalledTwoRoads()
    {
        var model = new Model { Lanes = 2, PChange = 0, Vmax = 1, Density = 0.5 };
        PointResult result = Runs.One(new Job { Effort = 0.05, HydroLength = 500 }, model);
        Runs.AssertVerdict(Verdict.NotApplicable, result);
        Assert.Contains("independent roads", result.Reasons[1], StringComparison.Ordinal);
        Assert.False(result.Hydro.E.IsKnown);
        Runs.AssertAgrees(new Tasep(0.25).Flow(0.5), result.Hydro.Flow, 1e-3);
    }

    [Fact(Explicit = true)]
    public void Run_TwoLanesThatFewCarsLeave_DecidesNothing()
    {
        var model = new Model { Lanes = 2, PChange = 1e-5, Vmax = 2, Density = 0.25 };
        PointResult result =
            Runs.One(Small with { Length = 5000, Times = [50, 200], Origins = 50, Effort = 0.3 }, model);
        Runs.AssertVerdict(Verdict.Inconclusive, result);
        Assert.Contains(result.Reasons, reason => reason.Contains("still two roads", StringComparison.Ordinal));
    }

    [Fact]
    public void Run_BinsWiderThanThePeak_SaysSoAndGivesNoDistance()
    {
        PointResult result = Runs.One(
            Small with { Resolution = 2048, Origins = 20, Effort = 0.05 }, new Model { Vmax = 1, Density = 0.5 });
        Runs.AssertVerdict(Verdict.Inconclusive, result);
        Assert.Contains("too wide to show the peak", result.Reasons[1], StringComparison.Ordinal);
        Assert.All(result.Structure, time => Assert.False(time.Distance.IsKnown));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Run_RelaxationWithNoUsableErrors_IsUndecided(int realisations)
    {
        var job = new Job { Study = StudyKind.Relaxation, Length = 4000, Realisations = realisations, Effort = 0.1 };
        PointResult result = Runs.One(job, new Model());
        Assert.True(double.IsNaN(result.StartsMeetAt));
        Assert.Contains("undecided", result.Relaxation().Conclusion, StringComparison.Ordinal);
    }

    [Fact]
    public void Run_Relaxation_StartsDifferEarlyAndMeetByTheCriterion()
    {
        RelaxationResult found = Runs.One(
            new Job
            {
                Study = StudyKind.Relaxation,
                Length = 4000,
                Realisations = 200,
                Effort = 0.1,
            },
            new Model()).Relaxation();
        Assert.InRange(found.MeetingTime, 0.05, 1);
        Assert.True(found.Histories[2].Roughness[0].Y.Value > 100 * found.Histories[0].Roughness[0].Y.Value);
    }

    [Fact(Explicit = true)]
    public void Run_RelaxationAtVmaxOne_HasTheSlowestRateOfKpz()
    {
        var job = new Job { Study = StudyKind.Relaxation, Length = 600, Realisations = 1500, Effort = 0.03 };
        Estimate rate = Runs.One(job, new Model { Vmax = 1, Density = 0.5 }).Relaxation().Wave.ScaledRate;
        Runs.AssertAgrees(FiniteRoad.RingRate, rate, 0.1);
    }

    [Theory]
    [InlineData(StudyKind.Kpz, 1, null)]
    [InlineData(StudyKind.Kpz, 2, null)]
    [InlineData(StudyKind.Kpz, 1, Start.Step)]
    [InlineData(StudyKind.Relaxation, 1, null)]
    [InlineData(StudyKind.Simulate, 2, Start.Random)]
    public void Unit_SavedAndRestoredAfterEverySlice_GivesTheSameSums(StudyKind study, int lanes, Start? start)
    {
        var run = new StudyRun(
            new Job
            {
                Study = study,
                Start = start,
                Models = [new Model { Lanes = lanes }],
                Effort = 0.005,
                Length = 4000,
                Times = [30, 100],
                Origins = 700,
                Realisations = 1,
            });
        int stages = 0;
        for (; run.NextUnits() is [var first, ..] round; stages++)
        {
            foreach (WorkItem item in round)
                item.Finish(Finish(item, interrupted: false));
            Assert.Equal(first.Work.Results[0].Arrays, Finish(first, interrupted: true).Arrays);
        }

        Assert.True(stages >= (study == StudyKind.Simulate ? 1 : 3));
    }

    private static Nasch.Observables.Sums Finish(WorkItem item, bool interrupted)
    {
        Unit unit = item.Start();
        while (!unit.IsDone)
        {
            unit.RunSlice(interrupted ? item.Stage.UnitSeconds / 25 : 1);
            if (!interrupted)
                continue;
            var saved = new MemoryStream();
            unit.Save(new BinaryWriter(saved));
            unit = item.Start();
            unit.Restore(new BinaryReader(new MemoryStream(saved.ToArray())));
        }

        return unit.Sums;
    }
}
