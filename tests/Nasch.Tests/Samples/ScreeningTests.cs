using MathNet.Numerics.Distributions;
using Nasch.Samples;
using Nasch.Statistics;

namespace Nasch.Tests.Samples;

public class ScreeningTests
{
    private static readonly Drawn Gue = new("gue");

    [Theory]
    [InlineData(30, 1, 0)]
    [InlineData(60, 1, 0.1)]
    [InlineData(300, 1, 0.01)]
    [InlineData(300, 1, 2)]
    [InlineData(25, 20, 1)]
    public void Screen_IndependentSamples_RaisesFewAlarms(int rows, int columns, double spacing)
    {
        const int Seeds = 100;
        int alarms = Enumerable.Range(0, Seeds).Select(seed => Screen(Gue.Table(seed, rows, columns, 0, 0, spacing)))
            .Count(screened => screened.Doubts.Count + screened.Warnings.Count + screened.Notes.Count > 0);

        // The most that a rate of one in 200 gives, 999 times in 1000.
        Assert.True(alarms == 0 || Binomial.CDF(0.005, Seeds, alarms - 1) < 0.999, $"{alarms} alarms");
    }

    [Fact]
    public void Screen_TiesOfUnevenRounding_AreNoRepeats()
    {
        double[] values = Gue.Series(1, 1500);
        Func<double, double>[] roundings =
        [
            value => double.Parse($"{value - 100:G3}", null), value => Math.Log(Math.Round(value - 80)),
            value => Math.Round(value, 1) + Math.Sin(value) - Math.Sin(value),
        ];
        Assert.All(roundings, round => Assert.Equal(0, Screen(new([.. values.Select(round)])).Copies));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(0.0001, true)]
    public void Compare_OneSeedTenTimes_IsTheRunOnce(double spacing, bool shuffled)
    {
        double[] run = [.. Gue.Series(1, 200, spacing: spacing)];
        run = shuffled ? [.. run.Distinct()] : run;
        double[] all = [.. Enumerable.Repeat(run, 10).SelectMany(values => values)];
        if (shuffled)
            new Random(1).Shuffle(all.AsSpan(run.Length));

        SampleComparison once = new(Screen(new(run))), repeated = new(Screen(new(all)));
        Assert.Contains($"are {run.Length} samples and {9 * run.Length} copies", repeated.Warnings[0]);
        Assert.Equal(once.Moments.Mean.Error, repeated.Moments.Mean.Error, 1e-12);
        Assert.Equal(once.Fits.Select(fit => fit.PValue), repeated.Fits.Select(fit => fit.PValue));
        Assert.Equal(all.Length, new ScreenedSamples(new(all), new() { KeepRepeats = true }).Table.Count);
    }

    [Fact]
    public void Screen_ColumnsWithOneSeed_KeepsEachOnce()
    {
        SampleTable runs = Gue.Table(1, 100, 4, 0, 0, spacing: 1);
        Assert.Equal(runs.Cells, Screen(runs.Select([.. Enumerable.Range(0, 100)], [0, 1, 2, 0, 3, 1])).Table.Cells);
    }

    [Fact]
    public void Compare_ProfilesInRowsColumnsOrOneSeries_GiveTheSame()
    {
        SampleTable columns = Gue.Table(1, 90, 40, 0.95, 0), rows = columns.Transposed();
        Estimate mean = new SampleComparison(Screen(columns)).Moments.Mean;
        Estimate ofProfiles = Jackknife.Mean(Enumerable.Range(0, 40).Select(i => columns.Column(i).Average()));
        Assert.Equal(ofProfiles.Error, mean.Error, 1e-12);
        foreach (SampleTable table in new[] { rows, columns with { Width = 1 }, columns with { Width = 3 } })
            Assert.Equal(mean.Error, new SampleComparison(Screen(table)).Moments.Mean.Error, 1e-12);
    }

    [Fact]
    public void Compare_FewIndependentLooks_TestsNoLaw()
    {
        SampleTable frozen = Gue.Table(1, 40, 100, 0.995, 0.3), noise = Gue.Table(2, 40, 40, 0, 0);
        double[] offsets = Gue.Series(3, 80);
        SampleTable[] tables =
        [
            Gue.Table(4, 50, 50, 0.95, 0.95),
            frozen.Gather(4000, 100, cell => (cell / 100 * 100) + ((cell + (3 * (cell / 100))) % 100)),
            new([.. noise.Cells.Select((value, cell) => value + offsets[cell / 40] + offsets[40 + (cell % 40)])], 40),
            new([.. Gue.Series(5, 900).Select((value, cell) => value + (10 * (cell % 3)))], 3),
        ];
        Assert.All(tables, table => Assert.Equal("untested", new SampleComparison(Screen(table)).Fits[0].Verdict));
    }

    [Fact]
    public void Screen_ColumnOfAverages_IsNamed()
    {
        double[] cells = [.. Gue.Table(1, 100, 12, 0, 0).Cells.Chunk(12).SelectMany(row => row.Append(row.Average()))];
        Assert.StartsWith("Column 13 differs", Assert.Single(Screen(new(cells, 13)).Doubts));
    }

    [Theory]
    [InlineData(1, false, false)]
    [InlineData(20, true, false)]
    [InlineData(20, false, true)]
    public void Screen_Transient_IsSuggestedAndDropped(int columns, bool inSpread, bool alongRows)
    {
        int rows = 3000 / columns;
        double time = rows / 25.0;
        SampleTable steady = Gue.Table(1, rows, columns, 0, 0);
        SampleTable table = steady with { Cells = [.. steady.Cells.Select(Relaxing)] };
        table = alongRows ? table.Transposed() : table;
        Assert.Contains("--burn-in auto", Assert.Single(Screen(table).Doubts));

        var screened = new ScreenedSamples(table, new() { BurnIn = null });
        Assert.Empty(screened.Doubts);
        Assert.InRange(alongRows ? screened.BurnIn.Columns : screened.BurnIn.Rows, 2 * time, rows / 2);
        SampleMoments moments = new SampleComparison(screened).Moments;
        Assert.Equal(100, moments.Mean.Value, 4 * moments.Mean.Error);
        Assert.Equal(9, moments.Variance.Value, 4 * moments.Variance.Error);

        double Relaxing(double value, int cell) =>
            value - ((inSpread ? value - 100 : 15) * Math.Exp(-(cell / columns) / time));
    }

    [Fact]
    public void Screen_LoneOutlier_IsNoTransient() =>
        Assert.Empty(Screen(new([.. Gue.Series(1, 1000).Select((value, i) => i == 300 ? -9999 : value)])).Doubts);

    [Fact]
    public void Screen_BurnInGiven_DropsThatManyRows()
    {
        SampleTable table = Gue.Table(1, 50, 3, 0, 0);
        Assert.Equal(table.Cells[21..], new ScreenedSamples(table, new() { BurnIn = 7 }).Table.Cells);
    }

    private static ScreenedSamples Screen(SampleTable table) => new(table, new());
}
