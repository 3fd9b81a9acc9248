using System.Text;
using Nasch.Cli.Tests.Samples;
using Nasch.Runs;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Cli.Tests.Jobs;

public class StartFileTests
{
    [Theory]
    [InlineData("position,speed\n2,0\n5,3\n1500,1\n")]
    [InlineData("5,3\n1500,1\n2,0")]
    [InlineData("My cars;\r\n;\r\nSpeed;POSITION\r\n3,0;5,0\r\n;\r\n0,0;2,0\r\n1,0;1.500,0\r\n")]
    [InlineData("Run 7\nposition speed\n2 0\n5 3\n1500 1\n")]
    [InlineData("# position speed\n2.0e+00 0.0e+00\n5.0e+00 3.0e+00\n1.5e+03 1.0e+00\n")]
    [InlineData("# three cars\n2\t0\t1\n5\t3\t1\n1500\t1\t1\n")]
    [InlineData(",x,v (cells per step)\n0,2,0\n1,5,3\n2,1500,1\n")]
    [InlineData("step,lane,position,speed,format\n8,1,2,2,1\n9,1,2,0,1\n9,1,5,3,1\n9,1,1500,1,1\n7,1,4,0,1\n")]
    public void Read_AsPeopleSaveIt_GivesTheSameCars(string text)
    {
        Job job = Read(text);
        Assert.Equal([2, 5, 1500], job.SuppliedStart.State.Lanes.Single().Positions);
        Assert.Equal([0, 3, 1], job.SuppliedStart.State.Lanes.Single().Speeds);
        Assert.Equal(0.0015, job.Models.Single().Density);
    }

    [Fact]
    public void Read_TwoUnequalLanes_SetsTheMeanDensityOfEveryModel()
    {
        Job job = Read("lane,position\n2,7\n1,7\n2,3\n2,9\n", "lanes = 2\np = [0.1, 0.2]");
        Assert.Equal([[7], [3, 7, 9]], job.SuppliedStart.State.Lanes.Select(lane => lane.Positions));
        Assert.Equal([0.001, 0.001], job.Models.Select(model => model.Density));
    }

    [Fact]
    public void Identity_StartFile_CountsByItsCars()
    {
        Assert.Equal(JobText.Identity(Read("1\n4\n")), JobText.Identity(Read("position;speed\n4;0\n1;0\n")));
        Assert.NotEqual(JobText.Identity(Read("1\n4\n")), JobText.Identity(Read("1\n5\n")));
    }

    [Theory]
    [InlineData("position\n3\n4\n3\n", "--length 9", "line 4: position 3 already holds the car of line 2")]
    [InlineData("position\n3\n9\n", "--length 9", "line 3: position 9 is out of range")]
    [InlineData("position\n-1\n", "--length 9", "line 2: position -1 is out of range")]
    [InlineData("position\n2.5\n", "--length 9", "line 2: position 2.5 is not a whole number")]
    [InlineData("1,4\n", "--length 9 --vmax 3,5", "line 1: speed 4 is out of range: the job has vmax = 3")]
    [InlineData("1,0,0\n2,0,1\n", "--length 9 --lanes 2", "line 1: lane 0 is out of range")]
    [InlineData("1,0,2\n", "--length 9", "the job has lanes = 1")]
    [InlineData("1,0,2\n", "--length 9 --lanes 2", "an even number of cars, not 1")]
    [InlineData("1\n2\n", "--length 9 --lanes 1,2", "--lanes cannot be swept")]
    [InlineData("position,sped\n1,2\n", "--length 9", "Did you mean 'speed'?")]
    [InlineData("position,tempo\n1,2\n", "--length 9", "the column 'tempo' is not")]
    [InlineData("position,speed\nl,2\n4,1\n6,1\n", "--length 9", "line 2: 'l' is not a number")]
    [InlineData("1,\n4,1\n6,1\n", "--length 9", "line 1: in column 2, the cell is empty")]
    [InlineData("l,2\n4,1\n6,1\n", "--length 9", "line 1:")]
    [InlineData("position;speed\n7;0\n1.500;0\n", "--length 2000", "line 3: '1.500' may have decimals or thousands")]
    [InlineData("position,format\n1,2\n", "--length 9", "needs a newer Nasch")]
    [InlineData("position\n", "--length 9", "holds no rows")]
    [InlineData("1\n", "", "--start-file needs the length")]
    [InlineData("1\n", "--length 10 --density 0.5", "--density is set by the start file")]
    [InlineData("1\n", "--length 10 --density 0.1,0.11", "--density is set by the start file")]
    public void Run_BadStart_ExitsTwoNamingTheCause(string text, string flags, string message)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["cars.csv"], text);
        Outcome outcome = Tool.Run($"simulate {flags} --start-file", scratch["cars.csv"]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("'|u1'", "3, 2", "False", "050309010200", new[] { 2, 5, 9 }, new byte[] { 0, 3, 1 })]
    [InlineData("'|u1'", "3, 2", "True", "050902030100", new[] { 2, 5, 9 }, new byte[] { 0, 3, 1 })]
    [InlineData("'>f2'", "2,", "False", "45004000", new[] { 2, 5 }, new byte[] { 0, 0 })]
    [InlineData("'|u1'", "1, 2", "False", "0503", new[] { 5 }, new byte[] { 3 })]
    [InlineData("[('v', '|u1'), ('x', '>i2')]", "2,", "False", "030005000002", new[] { 2, 5 }, new byte[] { 0, 3 })]
    public void Read_NumPyArray_GivesItsCars(
        string type, string shape, string fortran, string data, int[] positions, byte[] speeds)
    {
        Job job = Read(Npy.Bytes(type, shape, data, fortran));
        Assert.Equal(positions, job.SuppliedStart.State.Lanes.Single().Positions);
        Assert.Equal(speeds, job.SuppliedStart.State.Lanes.Single().Speeds);
        Assert.Equal(positions.Length / 2000.0, job.Models.Single().Density);
    }

    [Theory]
    [InlineData("'|u1'", "3,", "030403", "index 2: position 3 already holds the car of index 0")]
    [InlineData("'|u1'", "2, 4", "0102030400000000", "has 4 columns, but a row is one car")]
    [InlineData("'>f2'", "2,", "45007E00", "index 1: position NaN is not a whole number")]
    [InlineData("[('x', '|S1'), ('v', '|u1')]", "1,", "3100", "the field 'x' holds no real numbers")]
    public void Read_BadNumPyArray_NamesTheCause(string type, string shape, string data, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Read(Npy.Bytes(type, shape, data))).Message);

    private static Job Read(string text, string model = "") => Read(Encoding.UTF8.GetBytes(text), model);

    private static Job Read(byte[] content, string model = "")
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["cars.csv"], content);
        File.WriteAllText(
            scratch["job.toml"], $"study = 'kpz'\nlength = 2000\nstart_file = 'cars.csv'\n[model]\n{model}");
        return JobFile.Read(scratch["job.toml"]);
    }
}
