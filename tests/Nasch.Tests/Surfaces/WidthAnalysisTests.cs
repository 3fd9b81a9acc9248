using Nasch.Surfaces;

namespace Nasch.Tests.Surfaces;

public class WidthAnalysisTests
{
    [Fact]
    public void Width_ThatLevelsOff_IsFittedLongBefore()
    {
        // Edwards-Wilkinson on a ring of 1024, summed over its modes. It saturates at about t = 13000.
        double[] times = [.. Enumerable.Range(0, 160).Select(step => Math.Pow(2, step / 8.0))];
        double[] rates = [.. Enumerable.Range(1, 1023).Select(k => 8 * Math.Pow(Math.Sin(Math.PI * k / 1024), 2))];
        var found =
            new WidthAnalysis(times, [[.. times.Select(t => rates.Sum(rate => -double.ExpM1(-rate * t) / rate))]]);
        Assert.True(found.Saturates);
        Assert.InRange(found.LastTime, 16, 1300);
        Assert.True((found.Growth.Limit - 0.25).IsWithin(0, 2), $"{found.Growth.Limit}");
    }

    [Theory(Explicit = true)]
    [InlineData(512, 2000, 1)]
    [InlineData(4096, 500, 1)]
    [InlineData(1024, 200, 8)]
    public void Growth_OverSeeds_CoversItsExponentOrDrifts(int width, int steps, int runs)
    {
        const int Seeds = 12;
        int misses = 0;
        foreach ((string model, (_, double growth)) in SurfaceAnalysisTests.Known)
        {
            Exponent[] found =
            [
                .. from seed in Enumerable.Range(201, Seeds)
                   let squares = Deposition.Of(model, width, steps, runs, seed).Realisations
                       .Select(rows => rows.Select(row => Profiles.Variance(row)).ToArray())
                   select new WidthAnalysis([.. Enumerable.Range(0, steps + 1).Select(t => (double)t)], [.. squares])
                       .Growth,
            ];
            int Beyond(int errors) => found.Count(one => !one.Drifts && (one.Limit - growth).IsBeyond(errors));
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{width} × {steps} × {runs} {model}: {found.Count(one => one.Drifts)} drift, and of the others "
                + $"{Beyond(2)} and {Beyond(3)} are beyond 2 and 3 errors. "
                + $"{string.Join(" ", found.Select(one => one.Limit))}");
            misses += Beyond(3);
        }

        // Errors from a few octaves have the tails of Student's law with about 6 degrees, so 2.4 % of 60 are expected.
        Assert.InRange(misses, 0, 5);
    }
}
