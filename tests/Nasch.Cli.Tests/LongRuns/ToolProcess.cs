using System.Diagnostics;

namespace Nasch.Cli.Tests.LongRuns;

/// <summary>The tool in a process of its own, to send signals to.</summary>
internal sealed class ToolProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> error;

    public ToolProcess(SmallRun run, string flags)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "Nasch.Cli.dll");
        string[] words = [tool, "run", run.JobPath, "--out", run.Folder, .. flags.Split(' ')];
        process = Process.Start(
            new ProcessStartInfo("dotnet", words) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        process.BeginOutputReadLine();
        error = process.StandardError.ReadToEndAsync();
    }

    public void WaitUntil(Func<bool> condition)
    {
        while (!condition())
        {
            if (process.HasExited)
                Assert.Fail($"The tool ended early: {error.Result}");
            Thread.Sleep(5);
        }
    }

    public void Send(string signal)
    {
        using Process kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        kill.WaitForExit();
    }

    public Outcome End()
    {
        process.WaitForExit();
        return new(process.ExitCode, "", error.Result);
    }

    /// <summary>Sends SIGKILL.</summary>
    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
