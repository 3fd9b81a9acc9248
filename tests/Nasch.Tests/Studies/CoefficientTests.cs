using MathNet.Numerics.Distributions;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Tests.Studies;

public class CoefficientTests
{
    private static readonly Job Hydro = new() { Study = StudyKind.Hydro, Effort = 0.02 };

    [Theory]
    [InlineData(0.25, 0.5)]
    [InlineData(0.15, 0.2)]
    [InlineData(0.6, 0.7)]
    public void Run_VmaxOne_MatchesItsFormulas(double p, double density)
    {
        Coefficients found = Runs.One(
            Hydro,
            new Model
            {
                Vmax = 1,
                P = p,
                Density = density,
            }).Hydro;
        double q = 1 - p,
            r = Math.Sqrt(1 - (4 * q * density * (1 - density)));
        Runs.AssertAgrees((1 - r) / 2, found.Flow, 1e-3);
        Runs.AssertAgrees(density * (1 - density) * r, found.Kappa, 0.02);
        Runs.AssertAgrees(q * (1 - (2 * density)) / r, found.CollectiveVelocity);
        Runs.AssertAgrees(-2 * q * p / (r * r * r), found.Curvature, 0.1);

        // The two further slopes, against differences of the exact curvature and κ.
        Scaling above = new Tasep(p).Scaling(density + 1e-5), below = new Tasep(p).Scaling(density - 1e-5);
        double third = (above.Curvature - below.Curvature) / 2e-5, slope = (above.Kappa - below.Kappa) / 2e-5;
        Runs.AssertAgrees(third, found.ThirdDerivative);
        Runs.AssertAgrees(slope, found.KappaSlope);
        Assert.Equal(third, new Tasep(p).ThirdDerivative(density), 1e-6);
        Assert.Equal(slope, new Tasep(p).KappaSlope(density), 1e-6);
    }

    [Fact]
    public void Run_ShortRing_IsCorrectedToTheInfiniteRoad()
    {
        var model = new Model { Vmax = 1, Density = 0.4 };
        PointResult result = Runs.One(Hydro with { Length = 400 }, model);
        Runs.AssertAgrees(result.Exact.Flow.Value, result.Hydro.Flow);

        // Without the correction the test above could not pass.
        Scaling exact = result.Exact.Scaling;
        Assert.True(Math.Abs(exact.Kappa * exact.Curvature / 800) > 10 * result.Hydro.Flow.Error);
    }

    [Fact]
    public void FlowDerivatives_ExactFlowAtCoarseSteps_HasItsBiasInTheError()
    {
        // At p = 0.02 the peak of j″ is 0.07 wide. Bias over error should scatter as a unit Gaussian's size does, or
        // less.
        const double P = 0.02;
        var misses =
            from step in Enumerable.Range(1, 7).Select(hundredths => hundredths / 100.0)
            from density in Enumerable.Range(0, 15).Select(hundredths => 0.5 + (hundredths / 100.0))
            let densities = Enumerable.Range(-4, 9).Select(i => density + (i * step)).ToArray()
            let row = densities.Select(at => new Tasep(P).Flow(at)).Concat(new double[9]).ToArray()
            let found = new FlowDerivatives(densities, 1000).Estimate([row, row], density, new Estimate(1e-9, 0))
            let exact = new Tasep(P).Scaling(density)
            from miss in new[]
            {
                (found.Curvature.Value - exact.Curvature) / found.Curvature.Error,
                (found.Slope.Value - exact.Velocity) / found.Slope.Error,
            }
            select Math.Abs(miss);
        Assert.InRange(misses.Count(miss => miss <= 1) / 210.0, 0.68, 1);
        Assert.InRange(misses.Count(miss => miss <= 2) / 210.0, 0.95, 1);
        Assert.InRange(misses.Order().ElementAt(105), 0.2, 1);
    }

    [Theory]
    [InlineData(0.02, 0.56, 0.008)]
    [InlineData(0.02, 0.5, 0.008)]
    [InlineData(0.25, 0.3, 0.01)]
    public void FlowDerivatives_NoisyFlows_AreSmoothedAndStillCovered(double p, double density, double step)
    {
        const int Seeds = 200;
        double[] densities = [.. Enumerable.Range(-4, 9).Select(i => density + (i * step))];
        Scaling exact = new Tasep(p).Scaling(density);
        var random = new Random(1);
        double noise = 0.1 * Math.Abs(exact.Curvature) * step * step;
        double[] Row() =>
            [.. densities.Select(at => Normal.Sample(random, new Tasep(p).Flow(at), noise)), .. new double[9]];
        Derivatives[] found =
        [
            .. Enumerable.Range(0, Seeds).Select(_ => new FlowDerivatives(densities, 1000)
                .Estimate([.. Enumerable.Range(0, 16).Select(_ => Row())], density, new Estimate(1e-9, 0))),
        ];
        Assert.InRange(found.Average(one => one.Curvature.Error / one.EighthOrder.Error), 0, 0.5);
        foreach (int errors in new[] { 1, 2 })
        {
            double nominal = (2 * StudentT.CDF(0, 1, 15, errors)) - 1;
            double least = Seeds * (nominal - (3.5 * Math.Sqrt(nominal * (1 - nominal) / Seeds)));
            Assert.InRange(found.Count(one => (one.Curvature - exact.Curvature).IsWithin(0, errors)), least, Seeds);
            Assert.InRange(found.Count(one => (one.Slope - exact.Velocity).IsWithin(0, errors)), least, Seeds);
        }
    }

    [Fact]
    public void SmoothFlow_ExactFlowAtCoarseSteps_HasItsBiasInTheError()
    {
        const double P = 0.02;
        double[] misses =
        [
            .. from step in Enumerable.Range(2, 12).Select(steps => steps / 400.0)
               from density in Enumerable.Range(0, 15).Select(hundredths => 0.5 + (hundredths / 100.0))
               let densities = Enumerable.Range(-4, 9).Select(i => density + (i * step)).ToArray()
               let flows = Array.ConvertAll(densities, at => new Tasep(P).Flow(at))
               let means = Jackknife.Means([flows, Array.ConvertAll(flows, flow => flow + 1e-12)])
               let fit = SmoothFlow.Best(densities, means, density)
               where fit is not null
               let exact = new Tasep(P).Scaling(density)
               from miss in new[] { fit.Curvature - exact.Curvature, fit.Slope - exact.Velocity }
               select Math.Abs(miss.Value) / miss.Error,
        ];
        Assert.InRange(misses.Length, 200, 360);
        Assert.InRange(misses.Count(miss => miss <= 1), 0.68 * misses.Length, misses.Length);
        Assert.InRange(misses.Count(miss => miss <= 2), 0.95 * misses.Length, misses.Length);
    }

    [Fact]
    public void KappaCutoff_SlowTailAtEveryCutoff_BlamesTheRingWhicheverCutoffItKeeps()
    {
        // The changes shrink ever more slowly, so an early cutoff seems to miss less than the last.
        double[] sums = [0.078, 0.102, 0.126, 0.145, 0.157, 0.166, 0.1727];
        KappaCutoff cutoff = KappaCutoff.Choose([sums, Array.ConvertAll(sums, sum => sum + 1e-5)], int.MaxValue);
        Assert.True(cutoff.Octave < cutoff.LastOctave);
        Assert.Equal(cutoff.Kappa.Error, cutoff.Bias, 1e-4);
    }

    [Fact]
    public void KappaCutoff_SumThatEndsAtItsMaximum_CoversWhereItFallsTo()
    {
        // The shape that a jam gives: a quick rise, and then a tail of the other sign.
        static double Sum(double cutoff) =>
            1 - Math.Exp(-cutoff / 30) + (0.1 * cutoff / 150 / (1 + Math.Pow(cutoff / 150, 2)));
        double[] sums = [.. Enumerable.Range(0, 5).Select(octave => Sum(KappaCutoff.CutoffOf(octave)))];
        KappaCutoff cutoff = KappaCutoff.Choose([sums, Array.ConvertAll(sums, sum => sum + 1e-5)], int.MaxValue);
        Assert.Equal(1, cutoff.Kappa.Value, 2 * cutoff.Kappa.Error);
    }

    [Theory]
    [InlineData(0.55, true)]
    [InlineData(0.9, false)]
    public void Hydro_RelaxedForLessThanItsCriterion_Warns(double relaxationTimes, bool warns)
    {
        // E is 4.4 here.
        const int Length = 3000;
        long relax = (long)(relaxationTimes * Math.Pow(Length, 1.5) / 4.4);
        var job = new Job { Study = StudyKind.Hydro, Length = Length, Relax = relax, Effort = 0.01 };
        PointResult result = Runs.One(job, new Model { Vmax = 2, Density = 0.22 });
        Assert.Equal(warns, result.Warnings.Any(warning => warning.Contains("T_relax", StringComparison.Ordinal)));
    }

    [Fact]
    public void DensityStep_AnywhereOnAPeak_StaysWellUnderItsWidth()
    {
        // At p = 0.01 the peak of j″ is 0.05 wide. On its flanks, second differences alone are blind to wide steps.
        double[] steps = [.. Enumerable.Range(0, 6).Select(halvings => 0.2 / (1 << halvings))];
        foreach (double density in Enumerable.Range(0, 31).Select(i => 0.5 + (i / 400.0)))
        {
            // Errors that give the slope 10^-5 / h, and the curvature 3 · 10^-5 / h².
            Estimate Flow(double offset) =>
                new(new Tasep(0.01).Flow(density + offset), offset == 0 ? Math.Sqrt(1.25e-10) : Math.Sqrt(2e-10));
            double step =
                DensityStep.Choose([.. steps.Select(h => new CentralDifference(h, Flow(-h), Flow(0), Flow(h)))]).Step;
            Assert.InRange(step, 0.005, 0.025);
        }
    }

    [Fact]
    public void Run_MainExample_AgreesWithThePaper()
    {
        Coefficients found = Runs.One(Hydro with { Effort = 0.05 }, new Model()).Hydro;
        Runs.AssertAgrees(0.43214, found.Flow.Widened(1e-5), 1e-4);
        Runs.AssertAgrees(0.0524, found.Kappa.Widened(0.0008), 0.08);
        Runs.AssertAgrees(1.0513, found.CollectiveVelocity.Widened(0.0002), 0.005);
        Runs.AssertAgrees(-46.6, found.Curvature.Widened(0.1), 0.03);
    }

    [Fact(Explicit = true)]
    public void Run_AutomaticDensity_FindsOneHalfAtVmaxOne()
    {
        PointResult result = Runs.One(
            Hydro with
            {
                AutoDensity = true,
                Effort = 0.06,
            },
            new Model { Vmax = 1, P = 0.1 });
        Runs.AssertAgrees(0.5, result.PeakDensity, 0.02);
        Assert.Equal(result.PeakDensity.Value, result.Model.Density, 1e-4);
    }

    [Fact]
    public void Run_SamePointInASweep_GivesTheSameResult()
    {
        Job job = Hydro with { Effort = 0.001 };
        Model[] models = [new() { Density = 0.2 }, new()];
        IReadOnlyList<PointResult> sweep = Study.Run(
            job with
            {
                Models = models,
            },
            threads: 1,
            cancel: TestContext.Current.CancellationToken);
        Assert.Equal(Runs.One(job, new Model()).Hydro.Curvature, sweep[1].Hydro.Curvature);
    }

    [Theory]
    [InlineData(0.3, 0.001, 0.3, "drifts")]
    [InlineData(0.3, 0, 0.25, "Starts disagree")]
    [InlineData(0.3, 0, 0.3, null)]
    public void Objections_NameWhatIsWrong(double flow, double drift, double fromJam, string? expected)
    {
        var random = new Random(3);
        double[][] blocks =
        [
            .. Enumerable
                .Range(0, 16)
                .Select(_ =>
                    Enumerable.Range(0, 4).Select(i => Normal.Sample(random, flow + (drift * i), 2e-4)).ToArray()),
        ];
        Objection[] objections =
        [
            .. Stationarity.Objections(blocks, [.. Normal.Samples(random, fromJam + (1.5 * drift), 2e-4).Take(16)]),
        ];
        Assert.Equal(expected is null ? 0 : 1, objections.Length);
        Assert.All(objections, objection => Assert.Contains(expected, objection.Sentence, StringComparison.Ordinal));
        Assert.All(objections, objection => Assert.Equal(drift == 0, objection.SuggestsPhases));
    }

    [Fact]
    public void Objections_RealisationsStuckAtDifferentFlows_AreNamed()
    {
        var random = new Random(4);
        double[][] blocks =
        [
            .. new[] { 0.42, 0.47, 0.58, 0.47 }.Select(flow => Normal.Samples(random, flow, 1e-3).Take(4).ToArray()),
        ];
        Assert.Contains(
            "Realisations disagree",
            Stationarity.Objections(blocks, [0.42, 0.43, 0.42, 0.43]).Single().Sentence,
            StringComparison.Ordinal);
    }
}
