namespace Nasch.Cli.Tests.LongRuns;

/// <summary>Scripts in place of Slurm's commands, for what one real node cannot show. They log each call.</summary>
internal sealed class MockSlurm : IDisposable
{
    private readonly Scratch bin;

    public MockSlurm()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs bash.");
        bin = new();
        File.WriteAllText(bin["calls"], "");
        Answer("sbatch", "echo $id");
        foreach (string program in new[] { "squeue", "scancel", "scontrol" })
            Answer(program, "");
    }

    public List<(string Name, string Value)> Variables { get; } = [];

    /// <summary>Sets what a command does. In it, $id is 101 at its first call, then 102 and so on.</summary>
    public void Answer(string program, string script)
    {
        File.WriteAllText(bin[program], $$"""
            #!/bin/bash
            echo "{{program}} $*" >>"${0%/*}/calls"
            id=$((100 + $(grep -c '^{{program}} ' "${0%/*}/calls")))
            {{script}}

            """);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(bin[program], File.GetUnixFileMode(bin[program]) | UnixFileMode.UserExecute);
    }

    public string[] Calls(string program) =>
        [.. File.ReadLines(bin["calls"]).Where(line => line.StartsWith($"{program} ", StringComparison.Ordinal))];

    public Outcome Nasch(SmallRun run, string flags = "") => Run("dotnet",
    [
        Path.Combine(AppContext.BaseDirectory, "Nasch.Cli.dll"), "slurm", run.JobPath, "--out", run.Folder,
        .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
    ]);

    public Outcome Bash(string script) => Run("bash", [script]);

    public void Dispose() => bin.Dispose();

    private Outcome Run(string program, string[] arguments) => Programs.TryRun(
        program, arguments, [("PATH", $"{bin[""]}:{Environment.GetEnvironmentVariable("PATH")}"), .. Variables])!;
}
