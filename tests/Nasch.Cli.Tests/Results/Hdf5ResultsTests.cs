using System.Text.Json.Nodes;
using Nasch.Plans;
using Nasch.Runs;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Studies;
using PureHDF;

namespace Nasch.Cli.Tests.Results;

public sealed class Hdf5ResultsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--vmax 3")]
    [InlineData("--lanes 2 --vmax 2 --density 0.25 --resolution 2")]
    public void Write_SumsOfAnUnfinishedStudyGiveTheSummary(string model)
    {
        StudyRun run = InMemory.Run(
            InMemory.JobOf(StudyKind.Kpz, $"{model} {Tool.Tiny}") with { Origins = 2000 },
            item => item is { Stage.Phase: Phase.Sampling, Index: 1 });
        (JsonNode summary, JsonNode file) = WriteAndRecompute(run);
        JsonNode found = file["first"]!;

        Assert.Equal([0, 2, 3], Numbers(found["realisations"]));
        Assert.Equal((string)summary["verdict"], (string)found["verdict"]);
        Assert.Equal((double)summary["hydro"]["flow"]["value"], (double)found["flow"], 1e-10);
        foreach (int time in (int[])[0, 1])
        {
            double variance = (double)summary["current"][time]["variance"]["value"];
            Assert.Equal(variance, (double)found["variance"][time], 1e-10);
            Assert.Equal(variance, (double)found["stored_variance"][time]);
            double skewness = (double)summary["structure"][time]["skewness"]["value"];
            Assert.Equal(skewness, (double)found["skewness"][time], 1e-8);
            Assert.Equal(
                Numbers(found["stored_collapse"][time]),
                Numbers(found["collapse"][time]),
                (a, b) => Math.Abs(a - b) < 1e-10);
        }
    }

    [Fact]
    public void Write_LongSweepKeepsItsJobAndItsUnstartedPoints()
    {
        // The densities alone pass the 64 KB of an attribute.
        string densities = string.Join(',', Enumerable.Range(1000, 3500).Select(n => Words.Of($"{n / 7001.0}")));
        Job job = InMemory.JobOf(
            StudyKind.Simulate, $"--density {densities} --length 100 --relax 10 --steps 100 --realisations 3");
        (JsonNode summary, JsonNode file) = WriteAndRecompute(InMemory.Run(job, item => item.Point > 0));

        Assert.Equal(Hdf5Results.Format, (int)file["format"]);
        Assert.Equal(Product.Version, (string)file["version"]);
        Assert.Equal(JobText.Toml(job), (string)file["job"]);
        Assert.Equal(3500, (int)file["points"]);
        Assert.Empty(file["last_sums"].AsArray());
        Assert.Equal((double)summary["hydro"]["flow"]["value"], (double)file["first"]["flow"], 1e-12);
        Assert.Equal((double)summary["hydro"]["flow"]["value"], (double)file["first"]["stored_flow"]);
    }

    [Theory]
    [InlineData("kpz", "--start step --vmax 1 --density 0.5 --times 25,100 --origins 50 --realisations 2", "sampling")]
    [InlineData("kpz", "--lanes 2 --vmax 2 --density 0.25 --length 5000 --times 25 --origins 9", "lane-mixing")]
    [InlineData("relaxation", "--vmax 2 --density 0.25 --length 1000 --realisations 2 --density-step 0.03", "sampling")]
    public void Write_EveryKindOfStageSaysHowToReadItsSums(string study, string flags, string stage)
    {
        StudyRun run = InMemory.Run(InMemory.JobOf(Values.Choice<StudyKind>("study", study), $"{flags} --effort 0.03"));
        Hdf5Results.Write(scratch["results.h5"], run, run.Conclude());

        using var file = H5File.OpenRead(scratch["results.h5"]);
        Assert.True(file.LinkExists($"points/0/sums/{stage}"));
        Assert.All(file.Group("points/0/sums").Children(), sums => Assert.True(sums.AttributeExists("length")));
    }

    [Fact]
    public void Replot_DrawsEveryTime()
    {
        StudyRun run = InMemory.Run(InMemory.JobOf(StudyKind.Kpz, Tool.Tiny));
        Hdf5Results.Write(scratch["results.h5"], run, run.Conclude());
        Python.Run("replot.py", scratch["results.h5"], scratch["collapse.svg"]);

        string picture = File.ReadAllText(scratch["collapse.svg"]);
        Assert.Contains("t = 25", picture, StringComparison.Ordinal);
        Assert.Contains("t = 100", picture, StringComparison.Ordinal);
    }

    private static double[] Numbers(JsonNode list) => [.. list.AsArray().Select(item => (double)item)];

    private (JsonNode Summary, JsonNode File) WriteAndRecompute(StudyRun run)
    {
        IReadOnlyList<PointResult> points = run.Conclude();
        Hdf5Results.Write(scratch["results.h5"], run, points);
        return (Summary.Of(points)["points"][0], JsonNode.Parse(Python.Run("recompute.py", scratch["results.h5"])));
    }
}
