using MathNet.Numerics.Distributions;
using Nasch.Models;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Tests.Studies;

internal static class Runs
{
    public static PointResult One(Job job, Model model) =>
        Study.Run(job with { Models = [model] }, cancel: TestContext.Current.CancellationToken).Single();

    /// <summary>Errors from 16 realisations follow Student's law, which passes this once in 5000.</summary>
    public static void AssertAgrees(double exact, Estimate measured, double bestRelativeError = double.PositiveInfinity)
    {
        Assert.Equal(exact, measured.Value, StudentT.InvCDF(0, 1, 15, 0.9999) * measured.Error);
        Assert.False(measured.RelativeError > bestRelativeError, $"{measured} is too vague to test anything");
    }
}
