using MathNet.Numerics.Distributions;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Results;
using Nasch.Studies;
using Nasch.Studies.Verdicts;
using Nasch.Theory;

namespace Nasch.Tests.Studies;

/// <summary>Made-up samples with known laws, put through the same comparison as a simulation's.</summary>
public class VerdictTests
{
    private const int Length = 20_000_000;
    private static readonly int[] Times = [200, 400, 800, 1600, 3200, 6400];
    private static readonly Scaling True = new(0.05, -0.7, -40);

    [Fact]
    public void Decide_KpzData_IsKpz()
    {
        PointResult result = Judged(new Source());
        Runs.AssertVerdict(Verdict.Kpz, result);
        Runs.AssertAgrees(1.5, result.Limits.Z, 0.01);
        Runs.AssertAgrees(Law.BaikRains.Kurtosis, result.Limits.Kurtosis, 0.1);
        Assert.Contains("excludes z = 5/3 and z = 2", result.Reasons[1], StringComparison.Ordinal);
        Assert.All(result.Structure, time => Assert.InRange(time.Distance.Value, 0, 2 * time.NoiseDistance));
        Assert.All(result.Current, time => Assert.Equal(Law.BaikRains.Skewness, time.Skewness.Value, 0.01));
    }

    [Fact]
    public void Decide_PositiveCurvature_IsKpz() =>
        Assert.Equal(
            Verdict.Kpz,
            Judged(new Source { Scaling = True with { Curvature = 40 } }, claimedCurvature: 40).Verdict);

    [Fact]
    public void Decide_CurrentOfTheWrongSign_IsNotKpz() =>
        Assert.Equal(Verdict.NotKpz, Judged(new Source { Scaling = True with { Curvature = 40 } }).Verdict);

    [Fact]
    public void Decide_GaussianDataWithKpzVariances_IsNotKpz() =>
        Assert.Equal(Verdict.NotKpz, Judged(new Source { Gaussian = true }).Verdict);

    [Fact]
    public void Decide_DoubledCurvature_IsNotKpz() =>
        Assert.Equal(Verdict.NotKpz, Judged(new Source(), claimedCurvature: -80).Verdict);

    [Theory]
    [InlineData(2, 400)]
    [InlineData(2, 6400)]
    [InlineData(5.0 / 3, 400)]
    [InlineData(5.0 / 3, 6400)]
    public void Decide_AnotherExponent_IsNotKpz(double z, double matchedAt)
    {
        PointResult result = Judged(new Source { Widening = time => Math.Pow(time / matchedAt, (1 / z) - (2.0 / 3)) });
        Runs.AssertVerdict(Verdict.NotKpz, result);
        Runs.AssertAgrees(z, result.Limits.Z, 0.01);
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e4)]
    [InlineData(1e5)]
    public void Decide_ExponentFiveThirdsInNoise_IsNeverKpz(double samples)
    {
        var source = new Source { Samples = samples, Widening = time => Math.Pow(time / 1600, 0.6 - (2.0 / 3)) };
        Assert.All(Enumerable.Range(1, 5), seed => Assert.NotEqual(Verdict.Kpz, Judged(source, seed: seed).Verdict));
    }

    [Fact]
    public void Decide_CorrectionsThatFade_AreExtrapolatedAway()
    {
        PointResult result = Judged(new Source { Widening = time => 1 + (2 / Math.Cbrt(time)) });
        Assert.True((result.ZBetweenTimes[^1] - 1.5).IsBeyond(10));
        Runs.AssertAgrees(1.5, result.Limits.Z, 0.03);
        Runs.AssertAgrees(Law.BaikRains.Variance, result.Limits.Variance, 0.05);
        Runs.AssertVerdict(Verdict.Kpz, result);
    }

    [Fact]
    public void Decide_CrossoverFromDiffusionThatHasHardlyBegun_IsPreAsymptotic()
    {
        var source = new Source { Samples = 3e4, Widening = time => Math.Cbrt(1 + Math.Sqrt(20_000 / time)) };
        Runs.AssertVerdict(Verdict.PreAsymptotic, Judged(source));
    }

    [Fact]
    public void Decide_DiffusionThatAWeakCurvatureHasYetToOvertake_IsPreAsymptotic()
    {
        var source = new Source { Widening = time => Math.Pow(time / 1e8, -1.0 / 6) };
        Runs.AssertVerdict(Verdict.PreAsymptotic, Judged(source));
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(0.2)]
    public void Decide_CurvatureThatMayBeZero_IsInconclusiveWhateverItsNoise(double claimed)
    {
        var source = new Source { Gaussian = true, Widening = time => Math.Pow(time / 6400, -1.0 / 6) };
        PointResult result = Judged(source, claimedCurvature: claimed, coefficientError: 0.002);
        Runs.AssertVerdict(Verdict.Inconclusive, result);
        Assert.Contains("inflection point", result.Reasons[0], StringComparison.Ordinal);
        Assert.Contains("diffusive up to t = 6400", result.Reasons[1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    public void LinearPart_IsMeasured(double share)
    {
        var source = new Source { Widening = time => 1 + (share / (1 - share) * Math.Cbrt(time / 6400)) };
        LinearPart part = Judged(source).Limits.LinearPart;
        Runs.AssertAgrees(share, part.Share);
        Assert.InRange(part.ShareBound, share, share + 0.03);
    }

    [Fact]
    public void Shape_ThatClosesIn_PassesThoughAllTimesShareAVagueScale()
    {
        PointResult result =
            Judged(new Source { Widening = time => 1 + (6 / Math.Cbrt(time)) }, coefficientError: 0.05);
        StructureResult[] last = [.. result.Structure.TakeLast(3)];
        Assert.False((last[0].Distance - last[^1].Distance).IsBeyond(3));
        Assert.Contains("closing in, from", $"{new ShapeCheck(result.Structure)}", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(16, 15)]
    [InlineData(2, 1e6)]
    [InlineData(1, 1e6)]
    public void Decide_TooLittleData_IsInconclusive(int realisations, double samples) =>
        Assert.Equal(
            Verdict.Inconclusive,
            Judged(new Source { Realisations = realisations, Samples = samples }).Verdict);

    [Fact]
    public void Decide_VagueCoefficients_WidenErrorsAndAreInconclusive()
    {
        PointResult result = Judged(new Source(), coefficientError: 0.1);
        Runs.AssertVerdict(Verdict.Inconclusive, result);

        // var χ goes as j″^(-2/3) κ^(-4/3).
        Assert.Equal(0.1 * double.Hypot(2.0 / 3, 4.0 / 3), result.Current[^1].Variance.RelativeError, 0.005);
    }

    [Theory]
    [InlineData(1e6, 0.1, true)]
    [InlineData(15, 0.1, false)]
    [InlineData(1e6, 0.001, false)]
    public void State_WantsCoefficients_OnlyWhereTheyAloneStandInTheWay(double samples, double error, bool wants)
    {
        (PointResult result, Approach approach) = Analysed(new Source { Samples = samples }, -40, error, 1);
        Assert.Equal(wants, Extrapolated.StateOf(result.Kpz, approach).WantsCoefficients);
    }

    private static PointResult Judged(
        Source source, double claimedCurvature = -40, double coefficientError = 0.001, int seed = 1) =>
        Analysed(source, claimedCurvature, coefficientError, seed).Result;

    private static (PointResult Result, Approach Approach) Analysed(
        Source source, double claimedCurvature, double coefficientError, int seed)
    {
        Coefficients hydro = CoefficientAnalysis.Derived(
            new(0.4, 1e-6),
            new(True.Kappa, True.Kappa * coefficientError),
            new(True.Velocity, 1e-5),
            new(claimedCurvature, 40 * coefficientError),
            Length);
        var random = new Random(seed);
        (KpzResult result, Approach approach) = Extrapolated.Of(
            new(hydro, LimitLaws.Stationary),
            [.. Times.Select(time => source.At(time, hydro.Scaling, random))],
            Length);
        return (new PointResult(new Model()).With(Judge.Decide(result, Length, source.Realisations, [])), approach);
    }

    private sealed record Source
    {
        public Scaling Scaling { get; init; } = True;

        public bool Gaussian { get; init; }

        public Func<double, double> Widening { get; init; } = _ => 1;

        public int Realisations { get; init; } = 16;

        public double Samples { get; init; } = 1e6;

        public TimeSamples At(int time, Scaling claimed, Random random)
        {
            LagGrid grid = DynamicsChain.Grid(claimed, time, Length, null);
            double width = Scaling.Width(time) * Widening(time),
                chiPerCar = Scaling.ChiPerCar(time) / Math.Sqrt(Widening(time));
            double Shape(Law law, double x) => Gaussian ? Normal.PDF(0, Math.Sqrt(law.Variance), x) : law.Pdf(x);
            double[] Structure() =>
                [
                    .. Enumerable
                        .Range(0, grid.Lags)
                        .Select(lag =>
                            (
                                Scaling.Kappa
                                / width
                                * (
                                    Shape(Law.FKpz, (grid.Distance(lag) - (Scaling.Velocity * time)) / width)
                                    + Normal.Sample(random, 0, 5 / Math.Sqrt(Samples)))) - (Scaling.Kappa / Length)),
                ];
            double[] Current() =>
                [
                    .. Enumerable
                        .Range(-100, 200)
                        .Select(cars =>
                            (double)
                                Poisson.Sample(
                                    random,
                                    1e-12 + (Samples * Math.Abs(chiPerCar) * Shape(Law.BaikRains, cars * chiPerCar)))),
                ];
            double[][] Means(Func<double[]> draw) =>
                Nasch.Statistics.Jackknife.Means([.. Enumerable.Range(0, Realisations).Select(_ => draw())]);
            return new(grid, new Ring(new Model(), Kernel.Fast, Length), Means(Structure), Means(Current));
        }
    }
}
