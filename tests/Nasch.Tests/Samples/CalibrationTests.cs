using MathNet.Numerics.Statistics;
using Nasch.Samples;
using Nasch.Statistics;

namespace Nasch.Tests.Samples;

public class CalibrationTests
{
    private const int Seeds = 500;

    [Theory(Explicit = true)]
    [InlineData("gaussian", 40, 0, 0)]
    [InlineData("goe", 200, 0, 0)]
    [InlineData("baik-rains", 2000, 0, 0)]
    [InlineData("mirrored-gue", 2000, 0, 3)]
    [InlineData("goe", 8000, 0.9, 0)]
    [InlineData("baik-rains", 4000, 0.6, 1)]
    public void PValue_TrueLaw_IsUniform(string law, int count, double memory, double spacing)
    {
        var drawn = new Drawn(law);
        double[] values = [.. Enumerable.Range(0, Seeds).Select(seed =>
            new ShapeTest(Standard(drawn.Series(seed, count, memory, spacing)), drawn.Shape, draws: 99)
                .PValue)];
        foreach (double level in new[] { 0.01, 0.1, 0.5 })
        {
            Assert.Equal(
                level, values.Count(p => p <= level) / (double)Seeds, 3.5 * Math.Sqrt(level * (1 - level) / Seeds));
        }
    }

    [Theory(Explicit = true)]
    [InlineData(4000, 0, 0)]
    [InlineData(4000, 0, 3)]
    [InlineData(8000, 0.8, 0)]
    public void Moments_ManySeeds_MissTheTruthByTheirErrors(int count, double memory, double spacing)
    {
        var drawn = new Drawn("gue");
        SampleMoments[] all = [.. Enumerable.Range(0, Seeds).Select(seed =>
            SampleMoments.Of(Standard(drawn.Series(seed, count, memory, spacing))))];
        Check(moments => moments.Mean, 100);
        Check(moments => moments.Variance, 9);
        Check(moments => moments.Skewness, drawn.Shape.Skewness);
        Check(moments => moments.Kurtosis, drawn.Shape.Kurtosis);

        void Check(Func<SampleMoments, Estimate> get, double truth)
        {
            double missed = all.Average(one => Math.Pow(get(one).Value - truth, 2));
            Assert.InRange(Math.Sqrt(missed / all.Average(one => Math.Pow(get(one).Error, 2))), 0.85, 1.15);
        }
    }

    [Theory]
    [InlineData("baik-rains", 0)]
    [InlineData("baik-rains", 0.7)]
    [InlineData("gue", 0)]
    public void SamplesToReject_ThatMany_RejectAboutNineTimesInTen(string law, double memory)
    {
        var drawn = new Drawn(law);

        // One pilot's answer scatters by a quarter.
        int count = (int)Enumerable.Range(Seeds, 9)
            .Select(seed => new ShapeTest(Standard(drawn.Series(seed, 1500, memory)), Shape.Gaussian, 499))
            .Select(test => test.SamplesToReject(drawn.Shape)).Median();
        int rejections = Enumerable.Range(0, 100).Count(seed =>
            new ShapeTest(Standard(drawn.Series(seed, count, memory)), Shape.Gaussian, 299)
                .PValue <= ShapeTest.Level);
        Assert.InRange(rejections, 70, 99);
    }

    private static StandardSamples Standard(double[] series) => new(new SampleTable(series), independent: false);
}
