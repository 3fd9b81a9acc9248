using System.Text;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Cli.Tests.Jobs;

public sealed class TextRuleTests : IDisposable
{
    private const string Short = "simulate --length 300 --relax 0 --steps 100";
    private const string Text =
        "# \"Stau\" \\ '''\nparam effort = 1\nparam q = 0.5\nv = min(v + effort, vmax, gap) * chance(q)\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-32BE", "\n")]
    [InlineData("latin1", "\r")]
    public void Rule_InAnyEncoding_IsTheSameRule(string name, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(scratch["a"], [.. encoding.GetPreamble(), .. encoding.GetBytes(
            $"# Müller\n{Text}".ReplaceLineEndings(lineEnd))]);
        Assert.Equal(Flow(Tool.Succeed($"{Short} --json --rule", Text)), Flow(
            Tool.Succeed($"{Short} --json --rule", scratch["a"])));
        Job job = JobKeys.Build(StudyKind.Simulate, new Dictionary<string, string> { ["rule"] = scratch["a"] });
        JobFile.Store(scratch[""], job);
        Assert.Equal(job.Models, JobFile.Read(scratch["job.toml"]).Models);
    }

    [Theory]
    [InlineData($"{Short} --no-report --density 0.1,0.2")]
    [InlineData($"{Short} --dry-run")]
    [InlineData("spacetime --steps 5 --no-report")]
    public void Rule_WithANameThatNothingReads_IsWarnedOfOnce(string command)
    {
        Outcome outcome = Tool.Succeed($"{command} --rule", "v = min(gap, 1); vel = 0", "--out", scratch["run"]);
        Assert.Single(outcome.Error.Split('\n'), line => line.Contains("'vel'", StringComparison.Ordinal));
        Assert.StartsWith("warning: In line 1 of the rule", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Sweep_OfParameters_IsStoredWithItsTextAndOutlivesTheFile()
    {
        File.WriteAllText(scratch["a.rule"], Text);
        string command = $"{Short} --set q=0.2:0.4:0.2 --set effort=2 --json --out {scratch["run"]} --rule";
        Outcome first = Tool.Succeed(command, scratch["a.rule"]);
        Assert.Equal(
            [0.2, 0.4], first.Json["points"].AsArray().Select(point => (double)point["model"]["parameters"]["q"]));
        Assert.Equal(Text, (string)first.Json["points"][0]["model"]["rule"]);
        Assert.EndsWith(
            "param_effort,param_q,length,format",
            File.ReadLines(scratch["run/curves/coefficients.csv"]).First(),
            StringComparison.Ordinal);

        File.WriteAllText(scratch["a.rule"], Text.Replace("* chance", "* 1 * chance", StringComparison.Ordinal));
        Assert.Contains("holds another run", Tool.Run(command, scratch["a.rule"]).Error, StringComparison.Ordinal);
        File.Delete(scratch["a.rule"]);
        Outcome again = Tool.Succeed($"run {scratch["run/job.toml"]} --json --out {scratch["run"]}");
        Assert.Contains("All the work", again.Error, StringComparison.Ordinal);
        Assert.Equal(first.Json["points"].ToJsonString(), again.Json["points"].ToJsonString());
    }

    [Theory]
    [InlineData("rule = \"beside.rule\"\n[model.set]\nq = [0.1, 0.9]")]
    [InlineData("rule = \"beside.rule\"\nset = \"q=0.1,0.9\"")]
    [InlineData("set.q = \"0.1:0.9:0.8\"\nrule = '''\nparam q = 0.5\nv = min(gap, chance(q))'''")]
    public void JobFile_WithARuleBesideOrWithin_SweepsIt(string model)
    {
        File.WriteAllText(scratch["beside.rule"], Text);
        File.WriteAllText(scratch["job.toml"], $"study = \"hydro\"\n[model]\n{model}");
        Assert.Equal([0.1, 0.9], JobFile.Read(scratch["job.toml"]).Models.Select(one => one.Parameters["q"]));
    }

    [Fact]
    public void JobFile_WithAFaultInItsRule_NamesThePlaceInTheFile()
    {
        File.WriteAllText(scratch["job.toml"], "study = \"kpz\"\n[model]\nrule = '''\nv = 0\n  v = min(v, gpa)\n'''");
        Outcome outcome = Tool.Run("run", scratch["job.toml"]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("job.toml, line 5, column 14: 'gpa'", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("kpz --rule anticipation --set margin=1,0", "into its leader")]
    [InlineData("hydro --rule anticipation --set margn=1", "Did you mean 'margin'?")]
    [InlineData("relaxation --rule anticipaton", "Did you mean 'anticipation'?")]
    [InlineData("spacetime --rule missing.rule", "no such file")]
    [InlineData("simulate --rule takayasu --set pt=1.5", "probability can be 1.5")]
    [InlineData("simulate --rule takayasu --set pt=half", "pt must be a number")]
    [InlineData("simulate --rule takayasu --set 0.5", "NAME=VALUE")]
    [InlineData("simulate --rule takayasu --set pt=0 --set pt=1", "twice")]
    [InlineData("simulate --rule takayasu --model nasch", "Give only one")]
    [InlineData("simulate --set pt=1", "no parameters")]
    [InlineData("simulate --start ..4.", "vmax = 3")]
    [InlineData("simulate --start ..3x", "place 4")]
    [InlineData("simulate --start ..3. --length 10", "no multiple")]
    [InlineData("simulate --start ..3. --lanes 2", "as many lanes")]
    [InlineData("simulate --start ..3. --density 0.9", "is set by the start")]
    [InlineData("simulate --step-time 0", "--step-time")]
    public void Command_WithBadInput_ExitsTwoAndWritesNothing(string command, string cause)
    {
        Outcome outcome = Tool.Run(command, "--out", scratch["run"]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
        Assert.False(Path.Exists(scratch["run"]));
    }

    [Fact]
    public void Simulate_FromATypedRoadInRealUnits_GivesWhatCanBeWorkedOutByHand()
    {
        // With no dawdling, both cars of each period keep the speed 2 and their gaps of 2 and 4.
        string command = "simulate --start 2..2.... --length 80 --vmax 2 --p 0 --relax 0 --steps 1920 --json";
        var traffic = Tool.Succeed($"{command} --cell-length 5 --step-time 2 --out {scratch["run"]}").Json["traffic"];
        double[] Shares(string key) =>
            [.. traffic[key].AsArray().Select(share => Math.Round((double)share["value"], 2))];
        Assert.Equal([0, 0, 1], Shares("speeds"));
        Assert.Equal([0, 0, 0.5, 0, 0.5], Shares("gaps"));
        Assert.Equal([0, 1], Shares("jam_sizes"));
        Assert.Equal(2, Shares("time_headways").Select((share, steps) => share * steps).Sum(), 0.02);
        Assert.Equal((900, 18), ((double)traffic["units"]["vehicles_per_hour"]["value"],
            (double)traffic["units"]["km_per_hour"]["value"]));
        Assert.Equal(1 + (1920 / 30), File.ReadAllLines(scratch["run/curves/detector.csv"]).Length);
        Assert.Contains("--start 2..2....", File.ReadAllText(scratch["run/report.html"]), StringComparison.Ordinal);
        Assert.Equal(80, JobFile.Read(scratch["run/job.toml"]).SuppliedStart.State.Length);
    }

    private static double Flow(Outcome outcome) => (double)outcome.Json["flow"]["value"];
}
