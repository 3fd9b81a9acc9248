using Nasch.Estimators.Open;
using Nasch.Models;
using Nasch.Observables.Open;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;
using static Nasch.Tests.Studies.Runs;

namespace Nasch.Tests.Studies.Open;

public class RoadStudyTests
{
    private static readonly Job Quick = new() { Study = StudyKind.Road, Effort = 0.01 };

    [Theory]
    [InlineData(10, 1, 0.25, 0.3, 0.6, 0.2044767048, 0.3238082771, Explicit = true)]
    [InlineData(8, 2, 0.25, 0.5, 0.7, 0.3262854557, 0.2524381884)]
    [InlineData(8, 3, 0.5, 0.9, 0.4, 0.2250679955, 0.5148034526)]
    public void SmallRoad_EqualsItsMarkovChain(
        int length, int vmax, double p, double alpha, double beta, double flow, double density)
    {
        var exact = new ExactRoad(length, vmax, p, alpha, beta);
        (double solved, double[] densities) = AssertSolves(exact, Kernel.Fast);
        Assert.Equal(flow, solved, 1e-9);
        Assert.Equal(density, densities.Average(), 1e-9);
    }

    [Theory]
    [InlineData(Kernel.Fast)]
    [InlineData(Kernel.Plain)]
    public void SmallRoad_WithALightARampAndASlowStretch_EqualsItsMarkovChain(Kernel kernel) => AssertSolves(
        new(7, 2, 0.1, 0.4, 0.8) { Light = new(3, 4, 2, 1), Ramp = new(5, 0.2), Slow = new(1, 3, 0.5, 1) }, kernel);

    [Theory]
    [InlineData("v = min(gap, 1) * chance(1 - p)", Kernel.Fast)]
    [InlineData("v = min(gap, 1) * (chance(0.5) != chance(0.3))", Kernel.Plain)]
    [InlineData("hopping", Kernel.Plain)]
    public void Exit_UnderARuleThatMovesByChance_IsThatOfTheExactRoad(string text, Kernel kernel)
    {
        Rule rule = text == "hopping" ? new Hopping() : Rule.FromText(text);
        PointResult point = One(
            Quick with { Length = 20, Kernel = kernel, Effort = 0.003 },
            new() { Rule = rule, Vmax = 1, P = 0.5, Alpha = 0.5, Beta = 0.2 });
        AssertAgrees(new OpenTasep(0.5, 0.5, 0.2).FlowOn(20), point.Road.Flow, 0.02);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 12, Explicit = true)]
    public void Phase_OfAShortRoadWhoseFreeFlowExceedsTheRings_IsUndecided(int firstSeed, int lastSeed)
    {
        for (ulong seed = (ulong)firstSeed; seed <= (ulong)lastSeed; seed++)
        {
            PointResult point = One(
                Quick with { Length = 100, Effort = 0.1, Steps = 20_000, Seed = seed },
                new() { Vmax = 5, P = 0.5, Alpha = 0.5, Beta = 1 });
            Assert.True(point.Road.Flow.Value > point.Road.Capacity.Hydro.Flow.Value);
            Assert.Null(point.Road.Phase);
        }
    }

    [Theory(Explicit = true)]
    [InlineData(30, 0.002)]
    [InlineData(100, 0.02)]
    [InlineData(400, 0.02)]
    public void Phase_NearTheCriticalPointAtVmaxOne_IsTheExactOneOrUndecided(int length, double effort)
    {
        double[] chances = [0.3, 0.48, 0.495, 0.505, 0.52, 1];
        Model[] models = [.. from a in chances from b in chances select new Model { Vmax = 1, Alpha = a, Beta = b }];
        RoadResult[] decided =
        [
            .. from point in Study.Run(
                   Quick with { Length = length, Effort = effort, Models = models },
                   cancel: TestContext.Current.CancellationToken)
               where point.Road.Phase is not null
               select point.Road,
        ];
        Assert.All(decided, road => Assert.Equal(RoadPhases.Of(road.Exact), road.Phase));

        // Those with α or β at 0.3, and that with both at 1, are far from any border but the line α = β.
        Assert.True(decided.Length >= 11, $"{decided.Length}");
    }

    [Theory]
    [InlineData(0.3, 0.6)]
    [InlineData(0.9, 0.1)]
    [InlineData(1, 0.9)]
    public void ExactFlow_OnShortRoads_EqualsTheMarkovChain(double alpha, double beta) => Assert.All(
        [1, 2, 7],
        length => Assert.Equal(
            new ExactRoad(length, 1, 0.4, alpha, beta).Solve().Flow,
            new OpenTasep(0.4, alpha, beta).FlowOn(length),
            1e-9));

    [Fact]
    public void ExactFlow_OnLongRoads_HasTheKnownValuesAndTheKpzExcess()
    {
        var road = new OpenTasep(0.25, 1, 1);
        Assert.Equal(0.2528426517, road.FlowOn(100), 1e-10);
        Assert.Equal(0.2502815491, road.FlowOn(1000), 1e-10);

        Scaling top = new Tasep(0.25).Scaling(0.5);
        double Excess(OpenTasep one) => (one.FlowOn(3000) - road.Flow) * 3000 / (top.Kappa * -top.Curvature);
        Assert.Equal(FiniteRoad.ExcessFlow, Excess(road), 0.002);
        Assert.Equal(FiniteRoad.CriticalExcessFlow, Excess(road with { Alpha = road.Critical }), 0.002);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true, Explicit = true)]
    public void VmaxOne_HasTheExactFlowsPhasesAndLines(bool fed)
    {
        // A fed car enters with the chance 3α/4.
        double[] chances = [0.15, 0.3, 0.75];
        double scale = fed ? 4.0 / 3 : 1;
        IReadOnlyList<PointResult> points = Study.Run(
            new Job
            {
                Study = StudyKind.Road,
                Length = 120,
                Effort = 0.03,
                Layout = new() { Boundary = fed ? Boundary.Feeder : Boundary.Simple },
                Models =
                    [.. from a in chances from b in chances select new Model { Vmax = 1, Alpha = a * scale, Beta = b }],
            },
            cancel: TestContext.Current.CancellationToken);

        const RoadPhase Low = RoadPhase.LowDensity, High = RoadPhase.HighDensity, Both = RoadPhase.Coexistence;
        Assert.Equal(
            [Both, Low, Low, High, Both, Low, High, High, RoadPhase.MaximalCurrent],
            points.Select(point => point.Road.Phase));
        foreach (RoadResult road in points.Select(point => point.Road))
        {
            AssertAgrees(road.ExactFlow, road.Flow, 0.002);
            AssertAgrees(road.Exact.BulkDensity, road.BulkDensity, 0.03);
        }

        // A step of the rows of α and β is 0.05, and the ends of the lines are extrapolated over about two.
        PhaseLines lines = points[0].Road.Capacity.Lines;
        Assert.Equal(0.5 * scale, lines.Alpha, 0.05);
        Assert.Equal(0.5, lines.Beta, 0.05);
        Assert.All(lines.Coexistence, at => Assert.Equal(at.Beta * scale, at.Alpha, 0.025));
    }

    [Fact(Explicit = true)]
    public void MaximalCurrent_AtVmaxOne_FollowsTheKpzLaws()
    {
        const int Length = 256;
        RoadResult road =
            One(Quick with { Length = Length, Effort = 0.1 }, new() { Vmax = 1, Alpha = 0.75, Beta = 0.75 }).Road;
        Assert.Equal(4, road.Laws.Count);

        // The laws' own corrections are of the order 1 / √L.
        Assert.All(road.Laws, law =>
        {
            Estimate miss = (law.Measured / law.Predicted) - 1;
            Assert.True(miss.IsWithin(1 / Math.Sqrt(Length), 4) && miss.Error < 0.12, $"{law}");
        });
    }

    [Fact(Explicit = true)]
    public void EmptyRoadAndGreen_AtVmaxOne_TendToGseAndGue()
    {
        var tasep = new Model { Vmax = 1, Alpha = 1, Beta = 1 };
        KpzResult entered =
            One(Quick with { Length = 200, Times = [25, 50, 100, 200], Effort = 0.1 }, tasep).Road.FromEmpty;
        RoadLayout signal = new() { Lights = [new(100, 200, 300)] };
        CurrentResult green =
            One(Quick with { Length = 200, Layout = signal, Effort = 0.1 }, tasep).Road.Greens[0].AsCurrent.Current[0];

        AssertAgrees(Law.Gse.Variance, entered.Limits.Variance, 0.2);
        static void AssertNearer(double law, double other, Estimate found) =>
            Assert.True(Math.Abs(found.Value - law) + (4 * found.Error) < Math.Abs(found.Value - other), $"{found}");
        AssertNearer(Law.Gse.Skewness, Law.Goe.Skewness, entered.Current[^1].Skewness);
        AssertNearer(Law.Gue.Skewness, 0, green.Skewness);
        AssertNearer(Law.Gue.Skewness, Law.BaikRains.Skewness, green.Skewness);
    }

    [Theory]
    [InlineData(1, 1, 60, "")]
    [InlineData(0.12, 1, 60, "queue can run out")]
    [InlineData(1, 1, 112, "fan needs")]
    [InlineData(1, 0.08, 60, "backs up")]
    public void Green_IsSetAgainstGue_OnlyWhereItIsAStepStart(double alpha, double beta, int cell, string why)
    {
        Greens greens = One(
            Quick with { Length = 120, Layout = new() { Lights = [new(cell, 60, 60)] }, Effort = 0.02 },
            new() { Vmax = 1, Alpha = alpha, Beta = beta }).Road.Greens[0];
        Assert.Equal(why == "", greens.AsCurrent is not null);
        Assert.Contains(why, greens.WhyNotGue ?? "", StringComparison.Ordinal);
    }

    [Fact]
    public void SignalisedRoad_ItsMeasurementsAgreeWithEachOther()
    {
        RoadLayout layout = new() { Lights = [new(60, 17, 13), new(90, 20, 10, 7)], Detectors = [20] };
        RoadResult road = One(
            Quick with { Length = 120, Layout = layout, Effort = 0.03 },
            new() { Vmax = 5, P = 0.1, Alpha = 0.2, Beta = 1 }).Road;

        Assert.Null(road.Phase);
        AssertAgrees(0, road.Travel.Mean - (120 * road.MeanDensity / road.Flow));
        Assert.True(road.Travel.Mean.RelativeError < 0.01);
        Assert.Equal(1, road.Travel.Density.Sum(at => at.Y.Value), 0.001);
        Assert.All(road.Greens, greens => AssertAgrees(30 * road.Flow.Value, greens.Cars.Mean, 0.002));
        AssertAgrees(road.Flow.Value, road.Detectors[0].Reading.Flow, 0.002);
        AssertAgrees(road.Detectors[0].Reading.Occupancy.Value, road.Densities[20].Y, 0.05);
        Assert.Equal(road.MeanDensity.Value, road.Cycle.MeanDensity.Average(at => at.Y.Value), 1e-12);

        // The cell before the light fills during the red.
        Assert.True(road.Cycle.Density[29][59].Value > 2 * road.Cycle.Density[15][59].Value);
    }

    [Fact]
    public void RoadThatCannotRelax_SaysSo_AndItsErrorsSpanBothStarts()
    {
        PointResult point =
            One(Quick with { Length = 1000, Effort = 0.002 }, new() { Vmax = 1, Alpha = 0.1, Beta = 0.1 });
        Assert.Contains("did not relax", point.Warnings[0]);
        Assert.Null(point.Road.Phase);
        Assert.True(point.Road.BulkDensity.Error > 0.3);
    }

    [Fact]
    public void TripBins_HoldEveryTimeOnce() => Assert.All(
        Enumerable.Range(0, 5000).Select(steps => (long)steps * steps),
        steps => Assert.InRange(
            steps, TripObserver.StartOf(TripObserver.BinOf(steps)),
            TripObserver.StartOf(TripObserver.BinOf(steps) + 1) - 1));

    private static (double Flow, double[] Densities) AssertSolves(ExactRoad exact, Kernel kernel)
    {
        RoadLayout layout = exact.Light is null
            ? new()
            : new() { Lights = [exact.Light], Ramps = [exact.Ramp], Stretches = [exact.Slow] };
        RoadResult road = One(
            Quick with { Length = exact.Length, Layout = layout, Kernel = kernel },
            new() { Vmax = exact.Vmax, P = exact.P, Alpha = exact.Alpha, Beta = exact.Beta }).Road;
        (double flow, double[] densities) = exact.Solve();
        AssertAgrees(flow, road.Flow, 0.003);
        AssertAgrees(densities.Average(), road.MeanDensity, 0.01);
        Assert.All(road.Densities, at => AssertAgrees(densities[(int)at.X], at.Y));
        return (flow, densities);
    }

    /// <summary>The exclusion process at p = 1/2, which moves where its chance happens.</summary>
    private sealed class Hopping : Rule
    {
        public override string Name => "hopping";

        public override int NextSpeed(Car car, Model model, Dice dice) => car.Gap > 0 && dice.Chance(model.P) ? 1 : 0;
    }
}
