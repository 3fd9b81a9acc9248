using MathNet.Numerics;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Tests.Studies;

public class ModesTests
{
    internal static readonly Model Overtaking =
        new() { Rule = Rule.Overtaking, P = 0.25, TruckP = 0.5, Density = 23.0 / 42, TruckShare = 13.0 / 23 };

    /// <summary>c, g, ρ, v, and G¹₁₁, G¹₂₂, G²₁₁, G²₂₂, from an independent program.</summary>
    internal static readonly Dictionary<string, double[]> Coupled = new()
    {
        ["levy-5/3 kpz"] =
            [1, 0.25, 0.5, 0.5393114, 0.4512706, -0.2380051, 0.4182952, 0, 0.3012238, -0.3942336, -0.6420295],
        ["diffusive levy-3/2"] = [0.75, 0.75, 0.5, 0.2460896, 0.2460896, 0.0692166, 0.5444194, 0, 0, -0.3781873, 0],
        ["diffusive modified-kpz"] =
            [0.75, 0.75, 0.5, 0.4853933, 0.4853933, -0.2966507, 0.3482800, 0, 0, -0.3541124, -0.2949628],
        ["golden golden"] = [1, 0.25, 0.25, 0.0924092, 0.3042352, 0.4050018, 0.9260213, 0, 0.2996768, -0.6364858, 0],
    };

    private static readonly Job Quick = new() { Study = StudyKind.Modes, Effort = 0.02 };

    public static TheoryData<string> Classes => [.. Coupled.Keys];

    internal static Model CoupledAt(double[] row) => new()
    {
        Rule = Rule.CoupledLanes,
        TruckP = row[0],
        P = row[1],
        Coupling = row[2],
        Density = row[3] + row[4],
        TruckShare = row[3] / (row[3] + row[4]),
    };

    [Fact]
    public void ExactState_OfOvertaking_HasItsKnownCoefficients()
    {
        ModeCoefficients exact = ModeCoefficients.Exactly(ExactState(Overtaking));
        Estimate[] found =
            [.. exact.Flows, .. exact.Velocities, .. exact.Kappa[0], exact.Kappa[1][1], .. exact.E, exact.Asymmetry];
        double[] known = [1.0 / 21, 4.0 / 21, -0.166073, 0.608968, 0.213152, -0.075964, 0.172336, 1.10855, 0.99765, 0];
        Assert.All(known.Zip(found), pair => Assert.Equal(pair.First, pair.Second.Value, 6e-6));
    }

    [Theory]
    [MemberData(nameof(Classes))]
    public void ExactState_OfCoupledLanes_HasItsCouplingsAndClasses(string classes)
    {
        // The densities are given to seven digits.
        const double Rounding = 2e-6;
        var modes = new NormalModes(ExactState(CoupledAt(Coupled[classes])));
        double[] found = [.. modes.Velocities, modes.G(0, 0, 0), modes.G(0, 1, 1), modes.G(1, 0, 0), modes.G(1, 1, 1)];
        Assert.All(Coupled[classes][5..].Zip(found), pair => Assert.Equal(pair.First, pair.Second, Rounding));
        string ClassOf(int mode) => ModeClasses.Of(mode, (a, b) => Math.Abs(modes.G(a, b, b)) > Rounding).Name;
        Assert.Equal(classes, $"{ClassOf(0)} {ClassOf(1)}");
    }

    [Fact]
    public void Overtaking_CoversItsExactValues_AndHasTwoKpzPeaks()
    {
        PointResult point = Runs.One(Quick with { Times = [50, 200, 800] }, Overtaking);
        AssertCovers(point.TwoDensities());
        Assert.All(point.Modes, mode =>
        {
            Assert.Equal(ModeClass.Kpz, mode.Class);
            Assert.InRange(mode.Dynamics.Structure[^1].Distance.Value, 0, 0.15);
            Assert.NotEqual(Verdict.NotKpz, mode.Dynamics.Verdict);
            Assert.True((mode.Z - 1.5).IsWithin(0, 4), $"{mode.Z}");
        });
    }

    [Theory]
    [InlineData("diffusive levy-3/2")]
    [InlineData("levy-5/3 kpz", Explicit = true)]
    [InlineData("diffusive modified-kpz", Explicit = true)]
    [InlineData("golden golden", Explicit = true)]
    public void CoupledLanes_CoverTheirExactCouplings_AndNameEachReading(string classes)
    {
        PointResult point = Runs.One(Quick with { Times = [25, 50], Origins = 5 }, CoupledAt(Coupled[classes]));
        AssertCovers(point.TwoDensities());
        Assert.Equal(classes, string.Join(' ', point.Modes.Select(mode => mode.Class.Value.Name)));
        Assert.Equal(Coupled[classes][7..].Count(g => g == 0), point.TwoDensities().Findings.Count - 1);
        Assert.Contains(ModeClass.Kpz, point.Modes[0].OtherClasses);
        Assert.All(point.Modes, mode => Assert.Equal(mode.Class == ModeClass.Kpz, mode.Dynamics.Verdict is not null));

        // D is fitted to the last time, so there the variance is that of the law.
        foreach (ModeResult mode in point.Modes.Where(mode => mode.Class == ModeClass.Diffusive))
            Assert.Equal(1, mode.Dynamics.Current[^1].Variance.Value, 1e-9);
    }

    [Fact]
    public void Mode_WhoseCouplingIsLostInItsNoise_IsUndecided()
    {
        TwoDensities state = ExactState(Overtaking);
        var modes = new NormalModes(state);
        double weaker = Math.Abs(modes.G(1, 1, 1));
        bool IsWeaker(double value) => Math.Abs(value) == weaker;
        var noisy = new ModeCoefficients(function =>
            function(modes) is var value ? new(value, IsWeaker(value) ? weaker / 2 : 1e-3) : default);
        foreach (ModeClassifier classes in (ModeClassifier[])[new(noisy), new(noisy, ModeCoefficients.Exactly(state))])
        {
            Assert.Null(classes.ClassOf(1));
            Assert.False(classes.MayBeKpz(1));
            Assert.True(classes.MayBeKpz(0));
            Assert.Superset(
                new HashSet<ModeClass> { ModeClass.Kpz, ModeClass.Diffusive }, classes.OtherClassesOf(1).ToHashSet());
            Assert.Contains("undecided", classes.Sentences().First(), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Modes_WithEqualSpeeds_AreNotClassified()
    {
        var twins = new Model { Rule = Rule.CoupledLanes, Coupling = 1, Density = 0.6, TruckShare = 0.5 };
        PointResult point = Runs.One(Quick with { Effort = 0.005 }, twins);
        Assert.All(point.Modes, mode => Assert.Equal((null, null), (mode.Class, mode.Dynamics)));
        Assert.Contains("cannot be told apart", point.TwoDensities().Findings.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void Modes_WithAKappaThatGivesNoVariance_AreNotClassified()
    {
        TwoDensities state = ExactState(Overtaking);
        Assert.True(ModeCoefficients.Exactly(state).AreDistinct);
        var classes = new ModeClassifier(ModeCoefficients.Exactly(state with { Kappa = -state.Kappa }));
        Assert.Null(classes.ClassOf(0));
        Assert.Contains("κ is too rough", classes.Sentences().Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void StablePeak_HasTheKnownAmplitude_UnitMass_AndItsTailTowardsTheOtherMode()
    {
        StablePeak peak = StablePeak.DrivenByKpz(coupling: 0.5, speedGap: 8, otherE: 27);
        Assert.Equal(1.808758 * 0.25 / 9 / 2, peak.E, 1e-7);

        // Far out it falls as 2 Γ(1 + z) sin(π z / 2) / (π y^(1 + z)).
        double tail = 2 * SpecialFunctions.Gamma(1 + peak.Z) * Math.Sin(Math.PI * peak.Z / 2) / Math.PI;
        Assert.Equal(1, peak.Pdf(40) / (tail * Math.Pow(40, -1 - peak.Z)), 0.02);
        Assert.Equal(0, peak.Pdf(-12), 1e-6);
        double beyond = tail / peak.Z * Math.Pow(40, -peak.Z);
        Assert.Equal(1 - beyond, Integrate.GaussLegendre(peak.Pdf, -12, 40, 96), 1e-4);
    }

    internal static TwoDensities ExactState(Model model)
    {
        (double[] left, double[] right) = ((HalfStepRule)model.Rule).Weights(model);
        double trucks = model.Density * model.TruckShare.Value;
        return ProductState.At(
            left, right, MathNet.Numerics.LinearAlgebra.CreateVector.Dense([trucks, model.Density - trucks]));
    }

    // Twenty-four numbers, each with fifteen degrees of freedom.
    private static void AssertCovers(TwoDensityResult found) => Assert.All(
        found.Measured.Named(["trucks", "cars"]).Zip(found.Exact.Named(["trucks", "cars"])),
        pair => Assert.True((pair.First.Value - pair.Second.Value.Value).IsWithin(0, 5), $"{pair}"));
}
