using MathNet.Numerics.Distributions;
using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Tests.Studies;
using Nasch.Theory;

namespace Nasch.Tests.Validation;

/// <summary>Statistical checks that take minutes. They run only when asked for, by <c>.ci/validate</c>.</summary>
public class CoverageValidation
{
    [Fact(Explicit = true)]
    public void Limits_AtVmaxOneWithEarlyStopping_AreCovered()
    {
        // So little work that most seeds need several rounds, and stop as soon as chance lets them.
        var shares = new Shares { Pilot = 0.1, Coefficients = 1, Collapses = 1 };
        PointResult[] results =
        [
            .. Enumerable.Range(1, 60).Select(seed =>
                Runs.With(shares, new Job { Models = [new() { Vmax = 1, Density = 0.4 }], Seed = (ulong)seed }).Result),
        ];
        Law law = Law.BaikRains;
        Assert.Multiple(
            () => AssertCovered("z", results.Select(result => result.Limits.Z - 1.5)),
            () => AssertCovered("variance", results.Select(result => result.Limits.Variance - law.Variance)),
            () => AssertCovered("skewness", results.Select(result => result.Limits.Skewness - law.Skewness)),
            () => AssertCovered("kurtosis", results.Select(result => result.Limits.Kurtosis - law.Kurtosis)),
            () => Assert.All(results, result => Runs.AssertVerdict(Verdict.Kpz, result)));
    }

    [Fact(Explicit = true)]
    public void Limits_OfOrdinaryRunsOnRealRoads_AreCovered()
    {
        PointResult[] results =
        [
            .. from vmax in (int[])[2, 3]
               from p in (double[])[0.125, 0.25, 0.5]
               from share in (double[])[0.55, 0.65, 0.75, 0.9]
               let model = new Model { Vmax = vmax, P = p, Density = share / (vmax + 1) }
               select Runs.One(new Job { Seed = 7 }, model),
        ];
        Law law = Law.BaikRains;
        foreach (PointResult result in results)
        {
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{result.Model.StreamName}: {result.Limits.Z} {result.Limits.Variance} {result.Limits.Skewness}");
        }

        Assert.All(results, result => Runs.AssertVerdict(Verdict.Kpz, result));
        AssertCovered("limits", results.SelectMany(result => (Estimate[])
            [result.Limits.Z - 1.5, result.Limits.Variance - law.Variance, result.Limits.Skewness - law.Skewness]));
    }

    [Fact(Explicit = true)]
    public void Road_InContinuousTime_IsCovered()
    {
        double[] rates = ContinuousStudyTests.Rates;
        (double flow, double[] densities) = Studies.Open.MasterEquation.Open(rates, 1, 0.6, 0.5 * rates[^1]);
        Model model =
            ContinuousStudyTests.Tasep with { Alpha = 0.6, Beta = 0.5, Cells = new("", [new("rate", rates)]) };
        var job = new Job { Study = StudyKind.Road, Effort = 0.004, Length = rates.Length };
        RoadResult[] roads =
            [.. Enumerable.Range(1, 150).Select(seed => Runs.One(job with { Seed = (ulong)seed }, model).Road)];
        AssertCovered("flow", roads.Select(road => road.Flow - flow));
        AssertCovered("density", roads.Select(road => road.Densities[4].Y - densities[4]));
    }

    [Fact(Explicit = true)]
    public void Flow_OfOneRealisationInContinuousTime_IsCovered()
    {
        var job = new Job { Study = StudyKind.Simulate, Length = 100, Steps = 30_000 };
        Model model = ContinuousStudyTests.Tasep with { Density = 0.3 };
        AssertCovered("flow", Enumerable.Range(1, 150)
            .Select(seed => Runs.One(job with { Seed = (ulong)seed }, model).Hydro.Flow - (0.3 * 70 / 99)));
    }

    [Theory(Explicit = true)]
    [InlineData(null, 0.002)]
    [InlineData(true, 0.012)]
    public void Coefficients_AtVmaxOne_AreCovered(bool? isContinuous, double effort)
    {
        var job = new Job { Study = StudyKind.Hydro, Effort = effort };
        var model = new Model { Vmax = 1, Density = 0.4, IsContinuous = isContinuous };
        PointResult[] results =
            [.. Enumerable.Range(1, 100).Select(seed => Runs.One(job with { Seed = (ulong)seed }, model))];
        foreach ((string key, _, _, var of) in Quantity.All.Where(quantity => quantity.Of(results[0].Exact).IsKnown))
            AssertCovered(key, results.Select(result => of(result.Hydro) - of(result.Exact)));
    }

    [Fact(Explicit = true)]
    public void Kappa_AtVmaxThreeWithLittleEffort_IsCovered()
    {
        // The standard run of the paper, with over a hundred times the work.
        var reference = new Estimate(0.05291, 0.00025);
        var job = new Job { Study = StudyKind.Hydro, Effort = 0.04 };
        Estimate[] found =
            [
                .. Enumerable.Range(1, 30)
                    .Select(seed => Runs.One(job with { Seed = (ulong)seed }, new Model()).Hydro.Kappa),
            ];
        Estimate mean = Jackknife.Mean(found.Select(kappa => kappa.Value));
        TestContext.Current.TestOutputHelper.WriteLine($"κ is {mean} on average.");
        AssertCovered("κ", found.Select(kappa => kappa - reference));
        Runs.AssertAgrees(0, mean - reference);
    }

    [Fact(Explicit = true)]
    public void Step_AtVmaxOne_IsKpz() => Runs.AssertVerdict(
        Verdict.Kpz, Runs.One(new Job { Start = Start.Step }, new Model { Vmax = 1, Density = 0.5 }));

    // At vmax 5 so little effort knows T_relax poorly. A long run has E = 1.38(5), which makes it 8e6.
    [Theory(Explicit = true)]
    [InlineData(3, 0.25, 0.173, 1600, 1500, null)]
    [InlineData(5, 0.3, 0.2, 6400, 500, 10_000_000)]
    public void WavyStart_AgainstFullyRelaxedRings_AddsNoBias(
        int vmax, double p, double density, int time, int origins, int? relax)
    {
        // The coefficients are rough, so the start has a poor κ to go by.
        Model[] models = [new() { Vmax = vmax, P = p, Density = density }];
        Job job =
            new() { Models = models, Length = 50_000, Times = [time / 4, time], Origins = origins, Effort = 0.1 };
        (PointResult wavy, History history) = Runs.With(null, job);
        PointResult relaxed =
            Runs.With(null, job with { Start = Start.Equal, Relax = relax }, new SameShifts(history)).Result;
        Assert.True(wavy.Sizes.Relax < relaxed.Sizes.Relax / 10);

        // Each run scales χ with its own Γ, whose noise is no part of the start.
        double toWavyScale = Math.Pow(wavy.Kpz.Scaling.ChiPerCar(time) / relaxed.Kpz.Scaling.ChiPerCar(time), 2);
        AssertSame(wavy.Kpz.Approach.Variance, relaxed.Kpz.Approach.Variance, toWavyScale);
        AssertSame(wavy.Kpz.Approach.Skewness, relaxed.Kpz.Approach.Skewness, 1);
    }

    private static void AssertSame(FittedCurve first, FittedCurve second, double factor)
    {
        foreach ((CurvePoint a, CurvePoint b) in first.Points.Zip(second.Points))
        {
            TestContext.Current.TestOutputHelper.WriteLine($"t = {a.X}: {a.Y} against {factor * b.Y}");
            Runs.AssertAgrees(0, a.Y - (factor * b.Y));
        }
    }

    private static void AssertCovered(string name, IEnumerable<Estimate> misses)
    {
        double[] sizes = [.. misses.Select(miss => Math.Abs(miss.Value) / miss.Error)];
        foreach (int errors in (int[])[1, 2])
        {
            double nominal = (2 * StudentT.CDF(0, 1, 15, errors)) - 1;
            double covered = sizes.Count(size => size <= errors) / (double)sizes.Length;
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{name} within {errors}: {covered:P0}, nominally {nominal:P0}");
            Assert.Equal(nominal, covered, 3.5 * Math.Sqrt(nominal * (1 - nominal) / sizes.Length));
        }
    }

    /// <summary>
    /// Has a run count the current across the same cells as another. Each would round its own v_col t, and in a jam
    /// one cell changes an early variance by many errors.
    /// </summary>
    private sealed class SameShifts(History other) : IPlanStore
    {
        private readonly LagGrid[] grids =
            [.. other.Find(SeriesNames.Sampling).Observers<ObserverPlan.Dynamics>().SelectMany(plan => plan.Grids)];

        public Round Next(int point, History history) => null;

        public Round Agree(int point, History history, Func<Round> plan)
        {
            Round round = plan();
            return round with
            {
                Stages = [.. round.Stages.Select(stage => stage with { Chains = [.. stage.Chains.Select(Moved)] })],
            };
        }

        private ChainPlan Moved(ChainPlan chain) => chain with { Observers = [.. chain.Observers.Select(Moved)] };

        private ObserverPlan Moved(ObserverPlan observer) =>
            observer is ObserverPlan.Dynamics plan ? plan with { Grids = [.. plan.Grids.Select(Moved)] } : observer;

        private LagGrid Moved(LagGrid grid) => grid with { Shift = grids.First(own => own.Time == grid.Time).Shift };
    }
}
