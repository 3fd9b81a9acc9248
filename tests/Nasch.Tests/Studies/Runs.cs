using MathNet.Numerics.Distributions;
using Nasch.Engine;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Tests.Studies;

internal static class Runs
{
    public static PointResult One(Job job, Model model) =>
        Study.Run(job with { Models = [model] }, cancel: TestContext.Current.CancellationToken).Single();

    /// <summary>Runs a job of one point with other amounts of work than usual.</summary>
    public static (PointResult Result, History History) With(Shares shares, Job job, IPlanStore plans = null)
    {
        var run = new StudyRun(job, plans, shares);
        while (run.NextUnits() is { Count: > 0 } units)
            Study.RunUnits(run, units, Environment.ProcessorCount, cancel: TestContext.Current.CancellationToken);
        return (run.Conclude()[0], run.Histories[0]);
    }

    public static void AssertVerdict(Verdict expected, PointResult result) =>
        Assert.True(result.Verdict == expected, $"{result.Verdict}: {string.Join('\n', result.Reasons)}");

    /// <summary>Errors from 16 realisations follow Student's law, which passes this once in 5000.</summary>
    public static void AssertAgrees(double exact, Estimate measured, double bestRelativeError = double.PositiveInfinity)
    {
        Assert.Equal(exact, measured.Value, StudentT.InvCDF(0, 1, 15, 0.9999) * measured.Error);
        Assert.False(measured.RelativeError > bestRelativeError, $"{measured} is too vague to test anything");
    }
}
