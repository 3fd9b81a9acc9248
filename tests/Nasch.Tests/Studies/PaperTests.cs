using Nasch.Jobs;
using Nasch.Models;
using Nasch.Paper;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Tests.Studies;

public class PaperTests
{
    [Fact]
    public void Jobs_AtEveryScale_AreValidAndShareANameOnlyIfEqual()
    {
        foreach (PaperScale scale in Enum.GetValues<PaperScale>())
        {
            NamedJob[] jobs = [.. Enum.GetValues<PaperFigure>().SelectMany(figure => PaperJobs.For(figure, scale, 1))];
            Assert.All(jobs, job => JobRules.Check(job.Job));
            Assert.All(jobs.GroupBy(job => job.Name), same =>
                Assert.Single(same.Select(job => (job.Job.Effort, job.Job.Origins, job.Job.Models[0])).Distinct()));
        }
    }

    [Fact]
    public void Jobs_Night_SampleAsManyStepsAsThePaperInFewerRealisations()
    {
        Job full = PaperJobs.For(PaperFigure.TwoLane, PaperScale.Full, 1).Single().Job,
            night = PaperJobs.For(PaperFigure.TwoLane, PaperScale.Night, 1).Single().Job;
        Assert.Equal((200_000, 2000, 25_000, 10), (full.Length, full.Realisations, full.Origins, full.Tau));
        Assert.InRange(1.0 * night.Realisations.Value * night.Origins.Value * night.Tau.Value, 5e8, 5.1e8);
        Assert.InRange(night.Realisations.Value, 16, 100);
    }

    [Theory]
    [InlineData(-0.2, true)]
    [InlineData(0.2, false)]
    [InlineData(0.01, null)]
    public void Claims_SkewBelowThePeakDensity_FollowsTheData(double skewness, bool? holds)
    {
        var point = new PointResult(new Model { Density = 0.14 }).With(KpzResult.Unmeasured with
        {
            Structure = [new StructureResult { Time = 50, Skewness = new Estimate(skewness, 0.01) }],
        });
        var results = new PaperResults(
            PaperScale.Quick,
            1,
            [PaperFigure.EarlySkew],
            new Dictionary<string, IReadOnlyList<PointResult>> { ["tasep-early"] = [], ["vmax3-early"] = [point] });
        Assert.Equal(holds, PaperClaims.Of(results).Single().Holds);
    }

    [Fact]
    public void Numbers_DifferenceIsInBothErrorsCombined()
    {
        var point = new PointResult(new Model())
        {
            Part = KpzResult.Unmeasured.Judged(Verdict.Kpz),
            Hydro = new() { Kappa = new(0.0544, 0.0006) },
        };
        var results = new PaperResults(
            PaperScale.Quick,
            1,
            [PaperFigure.Current],
            new Dictionary<string, IReadOnlyList<PointResult>> { ["vmax3"] = [point] });
        Assert.Equal(2, PaperNumbers.Of(results).Single(number => number.Quantity.StartsWith('κ')).Sigmas, 1e-9);
    }
}
