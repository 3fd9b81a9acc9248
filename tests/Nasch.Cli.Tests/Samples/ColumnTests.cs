using System.Text;
using MathNet.Numerics.Distributions;
using Nasch.Runs;
using Nasch.Runs.Samples;
using Nasch.Samples;

namespace Nasch.Cli.Tests.Samples;

public class ColumnTests
{
    private const int Rows = 40, Runs = 4;

    private static readonly ColumnChoice Choice = new("f", ["x", "run-1", "run-2", "run-3", "1-2", "a,b"]);
    private static readonly double[] Cells = Noise(1, Rows * Runs);

    [Theory]
    [InlineData("2-4", new[] { 1, 2, 3 })]
    [InlineData("4, 2", new[] { 1, 3 })]
    [InlineData("x,3:4", new[] { 0, 2, 3 })]
    [InlineData("2:6:2", new[] { 1, 3, 5 })]
    [InlineData("run-1-run-3", new[] { 1, 2, 3 })]
    [InlineData("RUN_2:run-3", new[] { 2, 3 })]
    [InlineData("5-", new[] { 4, 5 })]
    [InlineData("1-2", new[] { 4 })]
    [InlineData("a,b", new[] { 5 })]
    public void Many_ListsAndRanges_GiveTheColumns(string text, int[] columns) =>
        Assert.Equal(columns, Choice.Many(text));

    [Theory]
    [InlineData("2-7", "has no column '7'")]
    [InlineData("4-2", "ranges that rise")]
    [InlineData("2:4:0", "ranges that rise")]
    [InlineData("2-4,run-2", "column 3 ('run-2') twice")]
    [InlineData("2,", "has no column ''")]
    [InlineData("x,rum-1", "Did you mean 'run-1'?")]
    public void Many_BadChoice_NamesTheCause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Choice.Many(text)).Message);

    [Theory]
    [InlineData("counter")]
    [InlineData("thirds")]
    [InlineData("falling")]
    [InlineData("doubling")]
    [InlineData("uneven")]
    [InlineData("cycle")]
    [InlineData("stairs")]
    [InlineData("constant")]
    [InlineData("text")]
    public void Read_AllColumns_LeavesOutTheLabels(string kind)
    {
        SampleFile file = Read(Table(row => kind switch
        {
            "counter" => $"{row}",
            "thirds" => $"{5 + (row / 3.0):F1}",
            "falling" => $"{-2 * row}",
            "doubling" => $"{Math.Pow(2, row)}",
            "uneven" => $"{(row * row) + (row % 3)}",
            "cycle" => $"{row % 10}",
            "stairs" => $"{100 * (row / 8)}",
            "constant" => "4096",
            _ => $"run{row}",
        }));
        Assert.Equal(Cells, file.Table.Cells);
        Assert.Equal((Runs, "columns 2-5"), (file.Table.Width, file.Origin));
        Assert.StartsWith("Left out column 1:", Assert.Single(file.Notes));
    }

    [Fact]
    public void Read_PlacesAboveProfilesInRows_LeavesThemOut()
    {
        IEnumerable<IEnumerable<double>> rows = [Enumerable.Range(0, Rows).Select(x => x / 2.0), .. Cells.Chunk(Rows)];
        Assert.Equal(Cells, Read(string.Join('\n', rows.Select(row => string.Join(' ', row)))).Table.Cells);
    }

    [Fact]
    public void Read_ColumnOfAverages_IsLeftOut() =>
        Assert.Equal(Cells, Read("mean,a,b,c,d\n" + Table(row => $"{Math.Sin(row)}")).Table.Cells);

    [Fact]
    public void Read_ColumnsOfUnequalLength_KeepTheirPlaces()
    {
        SampleFile file = Read("a,b\n1.5,2.5\n3.5,0.5\n0.25,\n");
        Assert.Equal([1.5, 2.5, 3.5, 0.5, 0.25, double.NaN], file.Table.Cells);
        Assert.Contains("Rows that end early: 1.", file.Notes);
    }

    [Theory]
    [InlineData("", "1-3", "column 1 is an index")]
    [InlineData("", "1", "column 1 is an index")]
    [InlineData("\n40,1,2,3,4,5", "all", "most rows have 5 columns")]
    [InlineData("\nTotal,1,2,3,4", "all", "'Total' is not a number")]
    public void Read_LabelsAmongTheSamples_AreRefused(string lastLine, string column, string message) =>
        Assert.Contains(
            message, Assert.Throws<BadInputException>(() => Read(Table(row => $"{row}") + lastLine, column)).Message);

    [Theory]
    [InlineData(8, 30)]
    [InlineData(40, 10)]
    public void IndexColumns_CoarseSamples_AreHardlyEverTakenForLabels(int rows, int columns)
    {
        // Eight values of unit spread fall into step less than once in 10000 tables.
        string[] names = [.. Enumerable.Repeat("", columns)];
        int alarms = Enumerable.Range(0, 300)
            .Select(seed => new SampleTable([.. Noise(seed, rows * columns).Select(z => Math.Round(z))], columns))
            .Count(table => IndexColumns.Of(table, names).Length > 0 || IndexColumns.HeadsColumns(table));
        Assert.InRange(alarms, 0, 1);
    }

    private static double[] Noise(int seed, int count) => [.. Normal.Samples(new Random(seed), 0, 1).Take(count)];

    private static string Table(Func<int, string> label) =>
        string.Join('\n', Cells.Chunk(Runs).Select((row, index) => $"{label(index)},{string.Join(',', row)}"));

    private static SampleFile Read(string text, string column = "all") =>
        SampleFile.Read(new("f") { Column = column }, Encoding.UTF8.GetBytes(text));
}
