using System.Text;
using Nasch.Runs;
using Nasch.Runs.Samples;
using Nasch.Runs.Tables;

namespace Nasch.Cli.Tests.Samples;

public class TextSamplesTests
{
    private static readonly double[] Expected = [-0.5, 1.25, 1.25, 1500];

    [Theory]
    [InlineData("-0.5\n1.25\n1.25\n1500", null)]
    [InlineData("-0,5\n1,25\n1,25\n1500\n", null)]
    [InlineData("0\n-0.5\n1.25\n1.25\n1500.0\n", null)]
    [InlineData(",0\n0,-0.5\n1,1.25\n2,1.25\n3,1500\n", null)]
    [InlineData("\"h\"\n\"1\" -0.5\n\"2\" 1.25\n\"3\" 1.25\n\"4\" 1500\n", "h")]
    [InlineData("# t h\n9 -5e-1\n7 1.25 # twice\n\n\n# again\n8 1.25\n6 1.5e3\n", "H")]
    [InlineData("# Curve 0 of 1\n# x y type\n9 -0.5  i\n7 1.25  i\n8 1.25  o\n6 1500  i\n", "y")]
    [InlineData(" -0.5D+00\n 0.125+001\n 1.25Q0\n .15d4\n", null)]
    [InlineData(" -0.5  2*1.25  1500.\n", null)]
    [InlineData(" -0.5, 2*1.25\n 1500.\n", "all")]
    [InlineData("sep=;\nRun 7;\nt;h\n[s];[m]\n9;−0,5\n;\n7;1,25\n8;1,250\n6;1.500\n", "h")]
    [InlineData("note,h\n\"a, \"\"b\"\"\nc\",-0.5\nd,1.25\nnote,h\ne,1.25\nf,\"1,500.00\"\n", null)]
    [InlineData("when,h\n2024-01-01 10:00,-0.5\n2024-01-02 10:00,1.25\nx,1.25\ny,1500\n", "2")]
    [InlineData("t,h\ns,-\n9,-0.5\n7,1.25\n8,1.25\n6,1500\n", "h")]
    [InlineData("9,5 -0,5\n7,5 1,25\n8,5 1,25\n6,5 1500\n", "2")]
    [InlineData("t (s)   h (m)\n9 -0.5\n7 1.25\n8 1.25\n6 1500\n", "h (m)")]
    [InlineData("9\t\t-0.5\n7\t\t1.25\n8\t\t1.25\n123456789\t1500\n", "2")]
    public void Read_AsProgramsWriteIt_GivesTheValues(string text, string? column) =>
        Assert.Equal(Expected, Read(new("f") { Column = column }, text).Table.Values);

    [Theory]
    [InlineData("1.5\n*******\n2.5\n", null, "line 2: the stars stand for")]
    [InlineData("1.5\n#DIV/0!\n2.5\n", null, "line 2: '#DIV/0!' is not a finite number")]
    [InlineData("h\n1.5\n########\n2.5\n", null, "line 3: '########' is not a finite number")]
    [InlineData("h\n########\n1.5\n2.5\n", null, "line 2: '########' is not a finite number")]
    [InlineData("name,h\na,1.5\nb,2.5\nTotal,4\n", null, "line 4: 'Total' seems to sum up")]
    [InlineData("nan\n1.5\n2.5\n", null, "line 1: 'nan' is not a finite number")]
    [InlineData("1.5\n1e999\n", null, "line 2: '1e999' is not")]
    [InlineData("1.5x\n1.5\n2.5\n", null, "line 1: '1.5x' is not a number")]
    [InlineData("1.5\n1.5-2.5\n2.5\n", null, "line 2: '1.5-2.5' is not a number")]
    [InlineData("a,b\n1,2\n3,\n", "b", "line 3: the cell is empty")]
    [InlineData("1 2\n3 4\n5\n", "1", "line 3: most rows have 2 columns")]
    [InlineData("a,b\n1,2\n3,4\n5,6,7\n", "b", "line 4: most rows have 2 columns")]
    [InlineData("a,b\n1,2\n3,4\nTotal,6\n", "b", "line 4: 'Total' is not a number")]
    [InlineData("a,b\n1,2\n3,\"4\n5,6\n", "b", "line 3: a quotation mark is never closed")]
    [InlineData("3,25\n4,5\n", null, "line 1: '3,25' may be two columns")]
    [InlineData("h;k\n1,234;1\n2,345;2\n", "h", "line 2: '1,234' may have decimals or thousands")]
    [InlineData("h;k\n1,5;1\n2.5;2\n", "h", "'1,5' has a decimal comma, but '2.5' on line 3")]
    [InlineData("time,height\n5,2\n7,4\n", null, "1 ('time'), 2 ('height'). Choose one")]
    [InlineData("time,height\n5,2\n7,4\n", "hieght", "Did you mean 'height'?")]
    [InlineData("h,h\n5,2\n7,4\n", "h", "several columns 'h'")]
    [InlineData("", null, "is empty")]
    public void Read_DamagedOrAmbiguous_NamesLineAndCause(string text, string? column, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<BadInputException>(() => Read(new("f") { Column = column }, text)).Message);

    [Fact]
    public void Read_DecimalMarkGiven_SettlesTheDoubt()
    {
        const string Text = "3,25\n4,5\n";
        Assert.Equal([3.25, 4.5], Read(new("f") { Decimal = DecimalMark.Comma }, Text).Table.Values);
        Assert.Equal([25, 5], Read(new("f") { Decimal = DecimalMark.Point, Column = "2" }, Text).Table.Values);
    }

    [Fact]
    public void Read_LinesLeftOut_AreAllAccountedFor()
    {
        SampleFile file =
            Read(new("f") { SkipLines = 1, SkipMissing = true }, "3\nh\n1.5\n\nNaN\n# 7\n2.5\n");
        Assert.Equal([1.5, 2.5], file.Table.Values);
        Assert.Equal(
            [
                "The rows begin on line 3, below 'h'.", "Passed over blank lines among the rows: 1.",
                "Passed over comments among the rows: 1.", "Left out missing values: 1, at line 5.",
            ],
            file.Notes);
    }

    private static SampleFile Read(SampleRequest request, string text) =>
        SampleFile.Read(request, Encoding.UTF8.GetBytes(text));
}
