using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace Nasch.Cli.Tests.LongRuns;

/// <summary>
/// Format1 is a run that finished two realisations and was stopped inside a third. A change that fails these tests
/// strands users' runs, so the fixture stays as it is. To make one for a new format, name a new folder below and run:
/// <code>NASCH_WRITE_FIXTURE=1 dotnet test --project tests/Nasch.Cli.Tests --filter-class '*.FixtureTests'</code>
/// </summary>
public class FixtureTests
{
    private const string Job = """
        study = "kpz"
        seed = 7
        length = 4000
        times = [10, 20]
        realisations = 2
        origins = 20000
        tau = 20
        resolution = 2
        relax = 20000
        steps = 40000
        hydro_length = 2000
        density_step = 0.03
        effort = 0.005

        [model]
        vmax = 2
        p = 0.5
        density = 0.25
        """;

    private static readonly string Fixture = Prepared();

    [Fact]
    public void Run_CheckpointOfFormat1_ResumesToTheBytesOfANewRun()
    {
        using SmallRun old = Copy(), fresh = new(old.Job);
        JsonNode sampling = old.Status["stages"]!.AsArray()[^1]!;
        Assert.Equal((2, 1), ((int)sampling["finished"]!, (int)sampling["started"]!));

        Assert.DoesNotContain("damaged", old.Finish().Error, StringComparison.Ordinal);
        fresh.Finish();
        Assert.Equal(fresh.Summary, old.Summary);
    }

    [Fact]
    public void Merge_ResultOfFormat1_GivesItsNumbersAgain()
    {
        using SmallRun old = Copy();
        JsonNode stored = JsonNode.Parse(old.Summary)!;
        JsonNode merged = Tool.Succeed("merge --json", old.Folder).Json;
        Assert.Equal(1, (int)stored["format"]!);
        Assert.Equal(Numbers(stored), Numbers(merged), (a, b) => Math.Abs(a - b) <= 1e-9 * Math.Abs(a));

        static double[] Numbers(JsonNode summary)
        {
            JsonNode point = summary["points"]![0]!;
            JsonNode?[] estimates =
            [
                point["hydro"]!["flow"], point["hydro"]!["E"], point["z"],
                point["structure"]![1]!["distance"], point["current"]![1]!["variance"],
            ];
            return [.. estimates.Select(estimate => (double)estimate!["value"]!)];
        }
    }

    private static SmallRun Copy()
    {
        var run = new SmallRun(File.ReadAllText(Path.Combine(Fixture, "job.toml")));
        CopyFiles(Fixture, run.Folder);
        return run;
    }

    private static string Prepared([CallerFilePath] string source = "")
    {
        string folder = Path.Combine(Path.GetDirectoryName(source)!, "Format1");
        if (Environment.GetEnvironmentVariable("NASCH_WRITE_FIXTURE") is null)
            return folder;

        using var run = new SmallRun(Job);
        run.Finish();
        run.Change("realisations = 2", "realisations = 3");
        Assert.Equal(3, run.Step().ExitCode);
        Directory.Delete(run["timings"], recursive: true);
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        CopyFiles(run.Folder, folder);
        return folder;
    }

    private static void CopyFiles(string from, string to)
    {
        foreach (string path in Directory.GetFiles(from, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetExtension(path) is ".toml" or ".json" or ".sums" or ".state"))
        {
            string target = Path.Combine(to, Path.GetRelativePath(from, path));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(path, target);
        }
    }
}
