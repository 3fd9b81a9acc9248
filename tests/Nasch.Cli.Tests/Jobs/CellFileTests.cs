using Nasch.Cli.Tests.Samples;
using Nasch.Models;
using Nasch.Runs.Jobs;

namespace Nasch.Cli.Tests.Jobs;

public sealed class CellFileTests : IDisposable
{
    private const string Road = "road --update continuous --vmax 1 --p 0 --effort 0.001 --no-report";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("rate\n1\n0.25\n2.5\n")]
    [InlineData("1.000000000000000000e+00\n2.500000000000000000e-01\n2.500000000000000000e+00\n\n")]
    [InlineData("# rate\n1\n0.25\n2.5\n")]
    [InlineData("[1, 0.25, 2.5]\n")]
    [InlineData(",codon,Rate (1/s)\n0,AUG,1\n1,GCU,0.25\n2,UAA,2.5\n")]
    [InlineData("\uFEFFsite;rates\r\n3;2,5\r\n1;1\r\n2;0,25\r\n")]
    [InlineData("position\trate\n1\t1\n4\t0.25\n7\t2.5\n")]
    [InlineData("rate\r\r\n1\r\r\n0.25\r\r\n2.5\r\r\n")]
    [InlineData("0 1\n1 0.25\n2 2.5\n")]
    public void Read_TableAsPeopleSaveIt_GivesTheRates(string text)
    {
        CellTable table = CellFile.Read(Saved(text), [new() { IsContinuous = true }], 3);
        Assert.Equal([1, 0.25, 2.5], table.Rates);
        Assert.Equal(table, CellFile.Read(Saved(CellFile.Text(table)), [new()], null));
    }

    [Fact]
    public void Read_NamedArrays_GivesTheirColumns()
    {
        File.WriteAllBytes(
            scratch["cells.npz"], Npy.Archive(("rate", Npy.Of([1, 0.25, 2.5], 3)), ("p", Npy.Of([0, 0.5, 0], 3))));
        File.WriteAllBytes(scratch["cells.npy"], Npy.Of([1, 0.25, 2.5], 3));
        Model[] models = [new() { IsContinuous = true }];
        Assert.Equal([0, 0.5, 0], CellFile.Read(scratch["cells.npz"], models, 3).Columns["p"]);
        Assert.Equal([1, 0.25, 2.5], CellFile.Read(scratch["cells.npy"], models, 3).Rates);
    }

    [Theory]
    [InlineData("rate\n1\n-0.5\n2\n", "", "line 3, which is row 2: rate -0.5 is negative")]
    [InlineData("rate\n1\nNaN\n2\n", "", "line 3, which is row 2: for rate, 'NaN' is not a finite number")]
    [InlineData("rate\n1\nfast\n2\n", "", "line 3, which is row 2: for rate, 'fast' is not a number")]
    [InlineData("cell,rate\n0,1\n1,\n2,2\n", "", "line 3, which is row 2: for rate, the cell is empty")]
    [InlineData("rate\n1\n\n2\n3\n", "", "line 3: the row is empty")]
    [InlineData("rate\n1\n2\n\"\"\n", "", "line 4: the row is empty")]
    [InlineData("rate\n1\n2\n3\n", "--length 2", "row 3: this is one row too many for the length 2")]
    [InlineData("rate\n1\n2\n3\n", "--length 5", "row 3: the table ends here, but the length is 5")]
    [InlineData("cell,rate\n0,1\n1,1\n3,2\n4,1\n", "", "row 3: cell 3 comes after cell 1")]
    [InlineData("cell,rate\n0,1\n1,1\n1,2\n2,1\n", "", "cell 1 is given twice")]
    [InlineData("p,rat\n0,1\n0,1\n", "", "Did you mean 'rate'")]
    [InlineData("p\n0.5\n1.5\n", "", "row 2: p 1.5 is not from 0 to 1")]
    [InlineData("vmax\n1\n1.5\n", "", "row 2: vmax 1.5 is not a whole number")]
    public void Road_FaultyTable_IsRefusedWithItsRow(string text, string flags, string cause)
    {
        Outcome outcome = Tool.Run($"{Road} {flags} --out", scratch["run"], "--cells", Saved(text));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error);
        Assert.False(Directory.Exists(scratch["run"]));
    }

    [Theory]
    [InlineData("simulate", "rate\n1\n2\n", "needs continuous time")]
    [InlineData("simulate", "0.1\n0.2\n", "needs a header")]
    [InlineData("simulate --model ssep", "p\n0.1\n0.2\n", "cannot be given for the model ssep")]
    [InlineData("simulate --model anticipation --update continuous", "p\n0.1\n0.2\n", "the leader stands")]
    [InlineData("simulate --lanes 2 --update continuous", "p\n0.1\n0.2\n", "--lanes must be 1")]
    [InlineData("road --boundary feeder --update continuous", "p\n0.1\n0.2\n", "--boundary must be simple or ring")]
    [InlineData("road --realisations 1 --update continuous", "p\n0.1\n0.2\n", "share their clocks")]
    public void Run_WhatCannotCombine_NamesTheCause(string command, string text, string cause) =>
        Assert.Contains(cause, Tool.Run($"{command} --out", scratch["run"], "--cells", Saved(text)).Error);

    [Fact]
    public void Road_StoresItsTable_AndKnowsItByItsNumbers()
    {
        string first =
            Tool.Succeed($"{Road} --json --out", scratch["run"], "--cells", Saved("rate\n1\n0.25\n2.5\n")).Output;
        File.Delete(scratch["cells.txt"]);
        Assert.Equal(
            first, Tool.Succeed("run --no-report --json", scratch["run/job.toml"], "--out", scratch["again"]).Output);
        Assert.Equal(
            first, Tool.Succeed($"{Road} --json --out", scratch["run"], "--cells", Saved("1\n.25\n2.5")).Output);
        Assert.Contains(
            "another", Tool.Run($"{Road} --out", scratch["run"], "--cells", Saved("rate\n1\n0.5\n2.5\n")).Error);
    }

    /// <summary>A rule's parameter in the place of p, on lanes and on a ring too.</summary>
    [Theory]
    [InlineData("road --effort 0.002")]
    [InlineData("road --effort 0.002 --lanes 2 --kind bus:share=0.2:length=2:p=0.9")]
    [InlineData("simulate --density 0.3 --steps 2000 --relax 100")]
    public void Run_InParallelUpdate_StopsWhereTheTableSays(string command)
    {
        const string Text = "param q = 0\nv = 0 if chance(q) else min(v + 1, vmax, gap)";
        double Flow(string last) => (double)Tool.Succeed(
            $"{command} --vmax 1 --no-report --json --out",
            scratch[last],
            "--rule",
            Text,
            "--cells",
            Saved($"q\n{string.Concat(Enumerable.Repeat("0.1\n", 9))}{last}\n0.1\n"))
                .Json["points"][0]["hydro"]["flow"]["value"];

        Assert.Equal(0, Flow("1"));
        Assert.InRange(Flow("0.9"), 0.05, 0.1);
    }

    private string Saved(string text)
    {
        File.WriteAllText(scratch["cells.txt"], text);
        return scratch["cells.txt"];
    }
}
