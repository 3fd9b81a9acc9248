namespace Nasch.Cli.Tests.Results;

/// <summary>Runs the scripts that are copied beside the tests, in a Python that has h5py and Matplotlib.</summary>
internal static class Python
{
    private const string Probe = "from importlib.util import find_spec as f; assert f('h5py') and f('matplotlib')";

    private static readonly Lazy<string?> Interpreter = new(() => Array.Find(
        ["python3", "/usr/bin/python3", "python"], name => Programs.TryRun(name, ["-c", Probe])?.ExitCode == 0));

    public static string Run(string script, params string[] arguments)
    {
        const string Missing = "No Python with h5py and Matplotlib was found.";
        Assert.SkipWhen(Interpreter.Value is null && Environment.GetEnvironmentVariable("CI") != "true", Missing);
        Assert.True(Interpreter.Value is not null, Missing);
        string path = Path.Combine(AppContext.BaseDirectory, script);
        Outcome outcome = Programs.TryRun(Interpreter.Value, [path, .. arguments])!;
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Output;
    }
}
