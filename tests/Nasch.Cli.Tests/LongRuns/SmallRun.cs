using System.Text.Json.Nodes;

namespace Nasch.Cli.Tests.LongRuns;

/// <summary>A job file and a folder to run it in.</summary>
internal sealed class SmallRun : IDisposable
{
    /// <summary>Every stage of a KPZ study, with realisations that take more than one slice.</summary>
    public const string Kpz = """
        study = "kpz"
        seed = 7
        length = 5000
        times = [25, 100]
        realisations = 4
        origins = 50
        tau = 50
        relax = 500000
        hydro_length = 2000
        steps = 40000
        density_step = 0.03
        effort = 0.005

        [model]
        vmax = 2
        p = 0.5
        density = 0.25
        """;

    /// <summary>One stage, whose units take a few slices.</summary>
    public const string Flow = """
        study = "simulate"
        length = 5000
        relax = 0
        steps = 1000000
        realisations = 4
        """;

    /// <summary>A moment's work.</summary>
    public const string Brief = """
        study = "simulate"
        length = 50
        relax = 0
        steps = 100
        realisations = 6
        """;

    private static readonly Lazy<string> KpzReference = new(() => SummaryOf(Kpz));
    private static readonly Lazy<string> FlowReference = new(() => SummaryOf(Flow));

    private readonly Scratch scratch = new();

    public SmallRun(string job, string folder = "run")
    {
        Folder = scratch[folder];
        Job = job;
    }

    public static string KpzSummary => KpzReference.Value;

    public static string FlowSummary => FlowReference.Value;

    public string Folder { get; }

    /// <summary>Figures take longer than these runs do, so they are drawn only for tests that look at them.</summary>
    public bool Draws { get; init; }

    public string JobPath => scratch["job.toml"];

    public string Job
    {
        get => File.ReadAllText(JobPath);
        set => File.WriteAllText(JobPath, value);
    }

    public string Summary => File.ReadAllText(this["summary.json"]);

    public JsonNode Status => Tool.Succeed("status --json", Folder).Json;

    /// <summary>The car updates of all processes that ended in order.</summary>
    public double Updates => Files("*.json", "timings")
        .Sum(path => (double)JsonNode.Parse(File.ReadAllText(path))!["car_updates"]!);

    private string Verb => Draws ? "run" : "run --no-report";

    public string this[string name] => Path.Combine(Folder, name);

    public static string SummaryOf(string job)
    {
        using var run = new SmallRun(job);
        run.Finish("--threads 1");
        return run.Summary;
    }

    public Outcome Run(string flags = "") => Tool.Run($"{Verb} {flags}", JobPath, "--out", Folder);

    public Outcome Finish(string flags = "") => Tool.Succeed($"{Verb} {flags}", JobPath, "--out", Folder);

    /// <summary>Does one slice of work.</summary>
    public Outcome Step() => Run("--wall-time 0 --threads 1");

    public void Change(string from, string to) => Job = Job.Replace(from, to, StringComparison.Ordinal);

    public string[] Files(string pattern, string below = "") =>
        [.. Directory.GetFiles(this[below], pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal)];

    /// <summary>Every file's name and bytes, to show that nothing changed.</summary>
    public string[] Contents() =>
        [.. Files("*").Select(path => $"{path} {Convert.ToBase64String(File.ReadAllBytes(path))}")];

    public void Dispose() => scratch.Dispose();
}
