using System.Text;
using MathNet.Numerics.Distributions;
using Nasch.Runs;
using Nasch.Runs.Samples;
using Nasch.Samples;
using Nasch.Theory;

namespace Nasch.Cli.Tests.Samples;

public class WeightsTests
{
    private const double Width = 0.2, Total = 1e9;

    private static readonly (double Centre, double Count)[] Bins =
    [
        .. from centre in Enumerable.Range(-35, 60).Select(i => Math.Round(i * Width, 1))
           let share = Law.Gue.Cdf(centre + (Width / 2)) - Law.Gue.Cdf(centre - (Width / 2))
           select (centre, Math.Round(Total * share)),
    ];

    private static readonly SampleRequest Plain = new("f"), Weighted = new("f") { Weights = "2" };

    [Theory]
    [InlineData("counts")]
    [InlineData("tally")]
    [InlineData("density")]
    public void Compare_HistogramOfGue_GivesGue(string form)
    {
        SampleFile file = form switch
        {
            "counts" => Read(Weighted, Lines(Bins)),
            "tally" => Read(Weighted, Lines(Bins.OrderBy(bin => -bin.Count))),
            _ => Read(
                Weighted with { Total = (long)Total }, Bins.Select(bin => $"{bin.Centre} {bin.Count / Total / Width}")),
        };
        var result = new SampleComparison(new ScreenedSamples(file.Table, new()));
        Assert.Equal(Total, result.Count, Bins.Length / 2.0);
        Assert.Equal(Law.Gue.Variance, result.Moments.Variance.Value, result.Moments.Variance.Error);
        Assert.Equal(Law.Gue.Skewness, result.Moments.Skewness.Value, result.Moments.Skewness.Error);
        Assert.Equal("gue", Assert.Single(result.Fits, fit => fit.Stands).Shape.Name);
        Assert.StartsWith("A histogram hides", Assert.Single(result.Warnings));
    }

    [Theory]
    [InlineData("{0} {1}", null, "column 2 looks like a histogram, not like samples. Give --weights 2")]
    [InlineData("{0} {1}", "all", "Give --weights 2")]
    [InlineData("{0} {1}", "1", "bins of a histogram, name the counts with --weights")]
    [InlineData("{0} {1} {1}", null, "Give --weights 2")]
    [InlineData("{1}", null, "Give --weights 1")]
    public void Read_HistogramAsSamples_NamesTheFlag(string format, string? column, string message) => Refused(
        Plain with { Column = column },
        Bins.Select(bin => string.Format(null, format, bin.Centre, bin.Count)),
        message);

    [Fact]
    public void Read_TallyByFallingCount_NamesTheFlag() =>
        Refused(Plain, ["h count", .. Lines(Bins.OrderBy(bin => -bin.Count))], "--weights 2");

    [Fact]
    public void Read_TabulatedDensity_IsDoubtedUnlessDeclaredSamples()
    {
        string[] lines = [.. Bins.Select(bin => $"{bin.Centre} {bin.Count / Total}")];
        Assert.Contains("histogram", Read(Plain, lines).Doubt);
        Assert.Null(Read(Plain with { Options = new() { Independent = true } }, lines).Doubt);
    }

    [Fact]
    public void Read_CountsAlone_HaveTheirRowsForBins()
    {
        SampleTable table = Read(Plain with { Weights = "1" }, ["4", "30", "0", "6"]).Table;
        Assert.Equal([1, 2, 3, 4], table.Cells);
        Assert.Equal(40, table.Count);
    }

    [Fact]
    public void Warnings_HistogramWithoutItsTail_SaySo() => Assert.Contains(
        new ScreenedSamples(Read(Weighted, Lines(Bins[..35])).Table, new()).Warnings,
        text => text.Contains("cut off", StringComparison.Ordinal));

    [Fact]
    public void Read_UnusableWeights_NameTheCause()
    {
        Refused(Weighted, ["1.5 2", "2.5 -1"], "the weight -1 of row 2 is negative");
        Refused(Weighted, ["1.5 0", "2.5 0"], "every weight is 0");
        Refused(Weighted, Bins.Select(bin => $"{bin.Centre} {bin.Count / Total}"), "--total N");
        Refused(Weighted, Bins.Select(bin => $"{Math.Exp(bin.Centre)} {bin.Count}"), "bins of unequal width");
        Refused(Weighted, ["0 40", "2 50", "3 90", "4 90", "5 50", "6 9"], "bins of unequal width");
        Refused(Weighted with { Column = "2" }, ["1.5 2", "2.5 1"], "no column of samples apart from the weights");
        Refused(Weighted with { Total = 99 }, ["1.5 2", "1.5 1", "0.1 1"], "--total has no meaning");
        Refused(Weighted with { Options = new() { BurnIn = null } }, ["1 2", "2 5", "3 1"], "no order for --burn-in");
    }

    [Fact]
    public void Compare_ReweightedSamples_GiveTheLawThatTheWeightsLeadTo()
    {
        IEnumerable<double> drawn = Normal.Samples(new Random(1), Law.Gue.Mean, 1.5).Take(20_000);
        SampleFile file = Read(Weighted, drawn.Select(x => $"{x} {Law.Gue.Pdf(x) / Normal.PDF(Law.Gue.Mean, 1.5, x)}"));
        var result = new SampleComparison(new ScreenedSamples(file.Table, new()));
        Assert.Equal(20_000, result.Count);
        Assert.Equal(Law.Gue.Variance, result.Moments.Variance.Value, 4 * result.Moments.Variance.Error);
        Assert.Equal(Law.Gue.Skewness, result.Moments.Skewness.Value, 4 * result.Moments.Skewness.Error);
        Assert.True(result.Fits.Single(fit => fit.Shape == Shape.Gaussian).Rejected);
    }

    [Theory]
    [InlineData(30, 0.5)]
    [InlineData(200, 0.5)]
    [InlineData(200, 2)]
    public void HistogramShape_PositiveSamplesInAnyOrder_DoNotMatch(int count, double spread)
    {
        double[][] samples = [.. Enumerable.Range(0, 200)
            .Select(seed => LogNormal.Samples(new Random(seed), 0, spread).Take(count).ToArray())];
        Assert.DoesNotContain(samples, values => HistogramShape.Matches(values, "count", ["t"]));
        Assert.DoesNotContain(samples, values => HistogramShape.Matches([.. values.Order()], "", []));
    }

    private static IEnumerable<string> Lines(IEnumerable<(double Centre, double Count)> bins) =>
        bins.Select(bin => $"{bin.Centre} {bin.Count}");

    private static void Refused(SampleRequest request, IEnumerable<string> lines, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Read(request, lines)).Message);

    private static SampleFile Read(SampleRequest request, IEnumerable<string> lines) =>
        SampleFile.Read(request, Encoding.UTF8.GetBytes(string.Join('\n', lines)));
}
