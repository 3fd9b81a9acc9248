using System.Diagnostics;

namespace Nasch.Cli.Tests.Results;

/// <summary>Runs the scripts that are copied beside the tests, in a Python that has h5py and Matplotlib.</summary>
internal static class Python
{
    private const string Probe = "from importlib.util import find_spec as f; assert f('h5py') and f('matplotlib')";

    private static readonly Lazy<string?> Interpreter = new(() =>
        Array.Find(["python3", "/usr/bin/python3", "python"], name => TryRun(name, ["-c", Probe])?.ExitCode == 0));

    public static string Run(string script, params string[] arguments)
    {
        const string Missing = "No Python with h5py and Matplotlib was found.";
        Assert.SkipWhen(Interpreter.Value is null && Environment.GetEnvironmentVariable("CI") != "true", Missing);
        Assert.True(Interpreter.Value is not null, Missing);
        Outcome outcome = TryRun(Interpreter.Value, [Path.Combine(AppContext.BaseDirectory, script), .. arguments])!;
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Output;
    }

    private static Outcome? TryRun(string program, string[] arguments)
    {
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(process.ExitCode, output, error.Result);
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return null;
        }
    }
}
