using Nasch.Estimators;
using Nasch.Models;
using Nasch.Studies;
using Nasch.Tests.Studies.Open;
using Nasch.Theory;
using static Nasch.Tests.Studies.Runs;

namespace Nasch.Tests.Studies;

public class ContinuousStudyTests
{
    internal static readonly double[] Rates = [1, 0.3, 2, 0.05, 1.5, 0.7, 1, 0.4];
    internal static readonly Model Tasep = new() { Vmax = 1, P = 0, IsContinuous = true };

    [Fact]
    public void Picture_OfAStudyThatSkipsSpeeds_HasThem() =>
        Assert.Contains((sbyte)1, KpzStudy.Picture(new(new(), new() { Vmax = 1, P = 0, IsContinuous = true })).Cells);

    [Theory]
    [InlineData(0, 1, 1)]
    [InlineData(0.25, 0.2, 0.9)]
    [InlineData(0.5, 0.8, 0.1)]
    public void MatrixProduct_EqualsTheMasterEquation(double p, double alpha, double beta) => Assert.Equal(
        MasterEquation.Open([.. Enumerable.Repeat(1 - p, 7)], 1, alpha, beta).Flow,
        new OpenTasep(p, alpha, beta, IsContinuous: true).FlowOn(7),
        1e-12);

    [Theory]
    [InlineData(Kernel.Fast, 1)]
    [InlineData(Kernel.Fast, 3)]
    [InlineData(Kernel.Plain, 2)]
    public void Road_WithUnevenRates_MeetsItsMasterEquation(Kernel kernel, int carLength)
    {
        double[] p = [0, 0.5, 0, 0, 0.1, 0.5, 0, 0.3];
        PointResult point = One(
            new() { Study = StudyKind.Road, Effort = 0.01, Length = 8, Kernel = kernel },
            Tasep with
            {
                Alpha = 0.6,
                Beta = 0.5,
                CarLength = carLength > 1 ? carLength : null,
                Cells = new("", [new("rate", Rates), new("p", p)]),
            });
        (double flow, double[] densities) =
            MasterEquation.Open([.. Rates.Zip(p, (rate, stay) => rate * (1 - stay))], carLength, 0.6, 0.5 * Rates[^1]);

        AssertAgrees(flow, point.Road.Flow, 0.02);
        Assert.All(densities.Zip(point.Road.Densities), cell => AssertAgrees(cell.First, cell.Second.Y, 0.1));
    }

    [Theory]
    [InlineData(StudyKind.Simulate, Kernel.Fast)]
    [InlineData(StudyKind.Simulate, Kernel.Plain)]
    [InlineData(StudyKind.Road, Kernel.Fast)]
    public void Ring_WithUnevenRates_MeetsItsMasterEquation(StudyKind study, Kernel kernel)
    {
        var job = new Job { Study = study, Kernel = kernel, Length = 8, Relax = 500, Realisations = 16 };
        PointResult point = One(
            job with { Steps = kernel == Kernel.Plain ? 40_000 : 2000, Layout = new() { Boundary = Boundary.Ring } },
            Tasep with { Density = 0.375, Cells = new("", [new("rate", Rates)]) });
        AssertAgrees(MasterEquation.Ring(Rates, 3).Flow, point.Hydro.Flow, 0.01);
    }

    [Theory]
    [InlineData(1, 0.3)]
    [InlineData(4, 0.15)]
    public void Hydro_MeetsTheCoefficientsOfGeometricGaps(int carLength, double density)
    {
        double a = 1 - ((carLength - 1) * density), free = 1 - (carLength * density);
        Model model = Tasep with { Density = density, CarLength = carLength > 1 ? carLength : null };
        PointResult point = One(new() { Study = StudyKind.Hydro, Effort = 0.01 }, model);
        Coefficients exact = CoefficientAnalysis.Exact(model, density, 1);

        Assert.Equal(density * free / a, exact.Flow.Value, 1e-12);
        Assert.Equal(density * free * a, exact.Kappa.Value, 1e-12);
        Assert.Equal(-2 / (a * a * a), exact.Curvature.Value, 1e-9);
        AssertAgrees(exact.Flow.Value, point.Hydro.Flow, 0.002);
        AssertAgrees(exact.Kappa.Value, point.Hydro.Kappa, 0.05);
        AssertAgrees(exact.Curvature.Value, point.Hydro.Curvature, 0.1);
    }

    [Fact]
    public void Kpz_OfTheTasep_IsKpz()
    {
        PointResult point = One(new(), Tasep with { Density = 0.5 });
        AssertVerdict(Verdict.Kpz, point);
        AssertAgrees(0.25, point.Hydro.Kappa, 0.03);
        AssertAgrees(-2, point.Hydro.Curvature, 0.02);
    }
}
