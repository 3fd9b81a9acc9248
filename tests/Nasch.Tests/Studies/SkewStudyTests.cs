using MathNet.Numerics.Distributions;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Paper;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Tests.Studies;

/// <summary>Made-up skews that follow a known law, with a correction that fades.</summary>
public class SkewStudyTests
{
    [Theory]
    [InlineData(-0.4, 1, 0.0003, true, true)]
    [InlineData(0, 1, 0.0003, false, true)]
    [InlineData(-0.4, 1.5, 0.0003, true, false)]
    [InlineData(-0.4, 1, 0.2, null, null)]
    public void Claims_FollowTheData(double weightOfB, double atVmaxTwo, double noise, bool? one, bool? universal)
    {
        var random = new Random(1);
        PointResult Point(int vmax, double p, double density)
        {
            Coefficients hydro = CoefficientAnalysis.Exact(new() { Vmax = 1, P = p }, density, 1000);
            double root = Math.Sqrt(hydro.Kappa.Value);
            double amplitude = (vmax == 1 ? 1 : atVmaxTwo) * (
                (-0.8 * hydro.ThirdDerivative.Value / hydro.Curvature.Value * root)
                + (weightOfB * hydro.KappaSlope.Value / root));
            StructureResult At(int time)
            {
                double small = 1 / Math.Cbrt(hydro.E.Value * time);
                double skewness = Normal.Sample(random, amplitude * small * (1 - (small * small)), noise);
                return new() { Time = time, CoreSkewness = new(skewness, noise) };
            }

            return new PointResult(new Model { Vmax = vmax, P = p, Density = density }).With(KpzResult.Unmeasured with
            {
                Hydro = hydro,
                Structure = [.. Enumerable.Range(0, 6).Select(doublings => At(50 << doublings))],
            });
        }

        SkewStudy study = SkewStudy.Of(
            from vmax in new[] { 1, 2 }
            from p in new[] { 0.15, 0.4, 0.7 }
            from density in new[] { 0.2, 0.65 }
            select Point(vmax, p, density));
        Assert.Equal([one, universal], study.Claims.Select(claim => claim.Holds));
        Runs.AssertAgrees(-0.8, study.TwoNumbers.WeightOfA);
        Runs.AssertAgrees(weightOfB, study.TwoNumbers.WeightOfB);
    }
}
