using System.Text.Json.Nodes;
using Nasch.Commands.Running;
using Nasch.Runs.Progress;
using Nasch.Studies;

namespace Nasch.Cli.Tests.Results;

public sealed class JobCostTests
{
    [Fact]
    public void Of_GivesTheSizesAndTheWorkOfTheRealRun()
    {
        Job job = InMemory.JobOf(StudyKind.Kpz, Tool.Tiny);
        JobCost cost = JobCost.Of(job, threads: 1);
        StudyRun run = InMemory.Run(job);

        Assert.Equal(run.Sizes, cost.Sizes);
        Assert.Equal(run.FinishedSeconds, cost.NominalSeconds, 0.1 * run.FinishedSeconds);
        Assert.Equal(cost.CoreSeconds, cost.Seconds, 1e-9);
    }

    [Fact]
    public void Of_ScalesThreePilotsToASweep()
    {
        Job job = InMemory.JobOf(StudyKind.Hydro, "--density 0.2:0.7:0.05 --effort 0.001 --length 2000 --steps 5000");
        double real = InMemory.Run(job).FinishedSeconds;
        Assert.Equal(real, JobCost.Of(job, threads: 2).NominalSeconds, 0.25 * real);
    }

    [Fact]
    public void Of_GainsNothingFromThreadsBeyondTheRealisations()
    {
        JobCost cost = JobCost.Of(InMemory.JobOf(StudyKind.Simulate, "--realisations 4"), threads: 16);
        Assert.Equal(cost.CoreSeconds / 4, cost.Seconds, 1e-9);
    }

    [Fact]
    public void Bytes_OfABareRunWithItsDefaults_AreThoseOfOneShortRing()
    {
        Job job = InMemory.JobOf(StudyKind.Simulate, "--density 0.1:0.9:0.1");
        Assert.Equal(Feasibility.Bytes(job with { Realisations = 1, Length = 10_000 }, 2), Feasibility.Bytes(job, 2));
    }

    [Fact]
    public void Print_GivesOneJsonDocumentAndWritesNothing()
    {
        using var scratch = new Scratch();
        var output = new StringWriter();
        DryRun.Print(
            InMemory.JobOf(StudyKind.Kpz, $"--density 0.1:0.5995:0.0005 {Tool.Tiny}"),
            new RunOptions(scratch["run"], 2, true, output, TextWriter.Null));

        JsonNode json = JsonNode.Parse(output.ToString());
        Assert.Equal(1000, (int)json["points"]);
        Assert.All(["seconds", "memory_bytes", "disk_bytes"], key => Assert.True((double)json[key] > 0));
        Assert.False(Path.Exists(scratch["run"]));
    }
}
