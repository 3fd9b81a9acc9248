using Nasch.Results;
using Nasch.Surfaces;
using Nasch.Theory;

namespace Nasch.Tests.Surfaces;

public class CurvedSurfaceTests
{
    private const int Width = 320;
    private static readonly double[] Times = [.. Enumerable.Range(4, 13).Select(i => Math.Round(Math.Pow(2, i / 2.0)))];
    private static readonly double[][][] Corners = [.. Enumerable.Range(0, 800).Select(Corner)];

    [Fact]
    public void Corners_MeetGueAndTheSecondAiryProcess()
    {
        SurfaceAnalysis found = Analyse(Corners);
        CovarianceResult covariance = found.Covariances[^1];

        Assert.Contains("kpz", new SurfaceVerdict(found).Compatible);
        Assert.True((found.Growth.Limit - (1.0 / 3)).IsWithin(0, 3), $"{found.Growth.Limit}");
        Assert.True((found.Distributions[^1].Comparison.Moments.Skewness + Law.Gue.Skewness).IsWithin(0, 3));
        Assert.Equal(AiryLaw.Curved, covariance.Law);

        // Heights under four places apart feel the lattice.
        Assert.All(covariance.Curve.Skip(3), at => Assert.True((at.Y - at.Exact).IsWithin(1e-9, 4), $"{at}"));
        Assert.True(covariance.Other.Distance.IsBeyond(3), $"{covariance.Other.Distance}");
    }

    [Fact]
    public void FlatGrowth_MeetsTheFirstAiryProcess()
    {
        CovarianceResult covariance = new SurfaceAnalysis(Deposition.Of("rsos", 8192, 256, 8, seed: 2)).Covariances[^1];
        Assert.Equal(AiryLaw.Flat, covariance.Law);
        Assert.True(covariance.Distance.Value < covariance.Other.Distance.Value / 2, covariance.Sentence);
    }

    [Fact]
    public void OneCorner_GivesAlphaAlone()
    {
        SurfaceAnalysis found = Analyse(Corners[..1]);
        Assert.False(found.Growth.Limit.IsKnown);
        Assert.Empty(found.Distributions);
        Assert.Contains("kpz", new SurfaceVerdict(found).Compatible);
    }

    [Theory]
    [InlineData(0.02, 0)]
    [InlineData(0, 0.1)]
    public void Corners_OfUnlikeSpeedsOrSlopes_ExcludeNothing(double speed, double slope)
    {
        double[] Changed(double[] row, int time, int run) =>
            [.. row.Select((h, x) => h + (Math.Pow(-1, run) * ((speed * Times[time]) + (slope * (x - (Width / 2))))))];
        SurfaceAnalysis found = Analyse(
            [.. Corners.Select((rows, run) => rows.Select((row, time) => Changed(row, time, run)).ToArray())]);
        Assert.Contains("differ in their centre", Assert.Single(found.Warnings), StringComparison.Ordinal);
        Assert.Equal(3, new SurfaceVerdict(found).Compatible.Count);
    }

    private static SurfaceAnalysis Analyse(double[][][] runs) =>
        new(new SurfaceData(Width, [.. runs.Select(Deposition.Replayed)]) { Times = Times });

    /// <summary>Each valley of a wedge fills with the chance 1/2 in a step.</summary>
    private static double[][] Corner(int seed)
    {
        var random = new Random(seed);
        double[] h = [.. Enumerable.Range(0, Width).Select(x => (double)Math.Abs(x - (Width / 2)))];
        List<double[]> rows = [];
        for (int time = 1; time <= Times[^1]; time++)
        {
            for (int x = 1; x < Width - 1; x++)
            {
                // The next place was no valley before this one filled.
                if (h[x] < h[x - 1] && h[x] < h[x + 1] && random.Next(2) == 0)
                    h[x++] += 2;
            }

            if (Times.Contains(time))
                rows.Add([.. h]);
        }

        return [.. rows];
    }
}
