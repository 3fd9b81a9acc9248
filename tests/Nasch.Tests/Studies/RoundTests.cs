using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Tests.Studies;

/// <summary>Plans that correct themselves, and runs that stop when they know.</summary>
public class RoundTests
{
    private static readonly Model Tasep = new() { Vmax = 1, Density = 0.5 };

    // A hundredth of the usual work, so that an open-ended run takes a moment.
    private static readonly Shares Small = new() { Pilot = 0.1, Coefficients = 0.4, Collapses = 0.65 };

    [Fact]
    public void Kpz_WithNoEffort_GoesOnUntilItHasAVerdictAndNoFurther()
    {
        (PointResult result, History history) = Runs.With(Small, new Job { Models = [Tasep] });
        Runs.AssertVerdict(Verdict.Kpz, result);
        Assert.Null(result.Forecast);
        Assert.Empty(history.Rounds[^1].Stages);
        Budget budget = new(new Job(), Tasep, Small);
        Assert.InRange(history.FinishedSeconds, budget.Total, 0.5 * budget.Most.Total);
        Runs.AssertAgrees(1.5, result.Limits.Z, 0.03);
        Runs.AssertAgrees(Law.BaikRains.Skewness, result.Limits.Skewness);
    }

    [Fact]
    public void Kpz_ThatCannotDecide_StopsAtItsCapWithAForecast()
    {
        Shares tiny = Small with { Collapses = 0.0005, Coefficients = 0.002 };
        (PointResult result, History history) = Runs.With(tiny, new Job { Models = [Tasep] });
        double spent = history.Granted(SeriesNames.Coefficients) + history.Granted(SeriesNames.Sampling);
        Assert.Equal(Budget.DefaultCap * (tiny.Coefficients + tiny.Collapses), spent, 1e-9);
        Assert.Contains(result.Verdict, new Verdict?[] { Verdict.Inconclusive, Verdict.PreAsymptotic });
        Assert.True(result.Forecast.Effort > Budget.DefaultCap);
        Assert.True(result.Forecast.Time >= result.Sizes.Times[^1]);
    }

    [Fact]
    public void Forecast_WhereAVagueVelocityBarsLongerTimes_PaysForASharperOne()
    {
        var job = new Job { Models = [Tasep], Effort = 0.1 };
        (PointResult result, History history) = Runs.With(Small, job);
        var needsLongerTimes = new SamplingState(false, "", (_, longer) => longer >= 4 ? 0.5 : 2);
        Forecast With(double velocityError) => new SamplingPlanner(
                new JobPoint(job, Tasep, Small),
                result.Hydro,
                Scales.Of(result.Hydro) with { VelocityError = velocityError })
            .Forecast(history, needsLongerTimes, 0);

        // That error takes the observer a whole width off the characteristic, even at the present time.
        int time = result.Sizes.Times[^1];
        Forecast sharp = With(0), vague = With(result.Kpz.Scaling.Width(time) / time);
        Assert.NotNull(vague);
        Assert.Equal(4.0 * time, vague.Time);
        Assert.True(vague.Effort > sharp.Effort, $"{vague} against {sharp}");
    }

    // The forecast's effort goes as the square of this.
    [Fact]
    public void ScaleShortfall_OfACurvatureLostInItsNoise_DoesNotDependOnHowNearZeroItFell()
    {
        static double At(double curvature) =>
            KpzPlanner.ScaleShortfall(new() { Kappa = new(0.1, 0.001), Curvature = new(curvature, 1) });
        Assert.InRange(At(0), At(-1), 2 * At(-1));
        Assert.True(At(-1) > At(-10));
    }

    [Fact]
    public void Kpz_WithAnEffort_SpendsItAndKeepsTheSizesGiven()
    {
        var job =
            new Job { Models = [Tasep], Effort = 1, Length = 30_000, Times = [70, 300], Tau = 200, Realisations = 16 };
        (PointResult result, History history) = Runs.With(Small, job);
        Assert.Equal(Small.Collapses, history.Find(SeriesNames.Sampling).Seconds, 0.1 * Small.Collapses);
        Assert.Equal((30_000, 200), (result.Sizes.Length, result.Sizes.Tau));
        Assert.Equal([70, 300], result.Current.Select(time => time.Time));
        Assert.True(result.Limits.Z.IsKnown);
    }

    [Fact]
    public void Sampling_WithCloseOrigins_TakesAllForSAndFewerForTheEarliestCurrents()
    {
        var job =
            new Job { Models = [Tasep], Effort = 0.1, Length = 4096, Times = [100, 1600], Tau = 200, Origins = 8 };
        Series series = Runs.With(Small with { RoughCoefficients = 0.4 }, job).History.Find(SeriesNames.Sampling);
        Assert.Equal(8, TimeSamples.OriginsOf(series));
        Assert.Equal(
            [(12, 2), (25, 2), (50, 2), (100, 8), (200, 8), (400, 8), (800, 8), (1600, 8)],
            TimeSamples.Of(series)
                .Select(time => (time.Grid.Time, (int)time.Current[0].Sum() / time.Grid.BinsOn(4096))));
    }

    [Fact]
    public void Hydro_WithAPrecision_StopsAtTheFirstRoundThatReachesIt()
    {
        var job = new Job { Study = StudyKind.Hydro, Models = [Tasep], Precision = 0.005 };
        (PointResult result, History history) = Runs.With(Small, job);
        (_, History rough) = Runs.With(Small, job with { Precision = 0.2 });
        Assert.InRange(result.Hydro.Kappa.RelativeError, 0, 0.005);
        Assert.InRange(result.Hydro.Curvature.RelativeError, 0, 0.005);
        Assert.True(history.FinishedSeconds > 3 * rough.FinishedSeconds);
        Assert.Empty(result.Warnings);
        Assert.Contains(
            "did not reach", Runs.With(Small, job with { Effort = 0.05 }).Result.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Hydro_PilotChoosesAStepFarTooFine_WidensIt()
    {
        var job = new Job { Study = StudyKind.Hydro, Models = [Tasep], Effort = 0.01 };
        var point = new JobPoint(job, Tasep);
        var pilot = new PilotFindings(0.5, new(0.125, 0.01), new(-3, 0.3), DensityStep: 0.002, Flow: 0.25);
        var history = new History();
        CancellationToken cancel = TestContext.Current.CancellationToken;
        var planner = new CoefficientPlanner(point, pilot, 0.5);
        while (planner.Next(history, 0.4, _ => 0) is { Stages.Count: > 0 } round)
        {
            history.Add(round);
            var parts = new ChainParts(history, null, []);
            StageWork stage = history.Open;
            foreach (int unit in Enumerable.Range(0, stage.Plan.Units))
                Study.Complete(new(0, stage, unit, parts), new(1, 0, 1), null, cancel);
        }

        PointResult result = new HydroStudy(point).Conclude(history);
        Assert.InRange(result.Sizes.DensityStep.Value, 0.01, 0.075);
        Runs.AssertAgrees(-3, result.Hydro.Curvature, 0.1);
    }

    [Theory]
    [InlineData(3, 0.75)]
    [InlineData(9, 0.9)]
    [InlineData(63, 0.999)]
    public void Scan_AtAHighChanceOfSlowingDown_BeginsInFreeFlow(int vmax, double p)
    {
        // Jams last from the density that their outflow has, which is over half of this.
        double outflow = (1 - p) / (vmax + 1 - (2 * p));
        var model = new Model { Vmax = vmax, P = p };
        Stage scan = new PeakPlanner(new(new Job { Models = [model] }, model)).Plan(new History()).Stages[0];
        int[] cars = [.. scan.Chains.Select(chain => chain.System.Cars)];
        Assert.InRange(cars[0], 1, Math.Max(0.6 * outflow * scan.System.Length, 2));
        Assert.Distinct(cars);
    }

    [Fact]
    public void Search_WhereEHasNoMaximum_EndsWithItsScanAndSaysSo()
    {
        var job = new Job { Study = StudyKind.Hydro, Models = [new() { Rule = new Parked() }], AutoDensity = true };
        (PointResult result, History history) = Runs.With(Small, job with { Effort = 0.001 });
        Assert.Single(history.Plans, stage => stage.Phase == Phase.Search);
        Assert.Contains("No maximum of E", result.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Budget_UnderAHigherCap_GivesNoMoreToThePilotOrTheSearch()
    {
        Budget usual = new(new Job(), Tasep), capped = new(new Job { Precision = 0.1, Effort = 1000 }, Tasep);
        Assert.Equal((usual.Pilot, usual.PeakSearch), (capped.Pilot, capped.PeakSearch));
        Assert.Equal(100 * usual.Most.Total, capped.Most.Total);
    }

    [Fact]
    public void Hydro_CorrelationsLongerThanTheFirstRing_LengthenItAndNameNoPhases()
    {
        var job =
            new Job { Study = StudyKind.Hydro, Models = [new() { Vmax = 5, P = 0.3, Density = 0.2 }], Effort = 0.01 };
        (PointResult result, History history) = Runs.With(new Shares(), job);
        int[] rings = [.. history.Attempts(SeriesNames.Coefficients).Select(attempt => attempt.First.System.Length)];
        Assert.True(rings[^1] > rings[0]);
        Assert.DoesNotContain(result.Warnings, warning => warning.Contains("phases", StringComparison.Ordinal));
    }

    private sealed class Parked : Rule
    {
        public override string Name => "parked";

        public override int NextSpeed(Car car, Model model, Dice dice) => 0;
    }
}
