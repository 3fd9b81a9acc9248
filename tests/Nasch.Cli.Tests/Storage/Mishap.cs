namespace Nasch.Cli.Tests.Storage;

/// <summary>Runs the tool in a process of its own, on a machine where something is wrong.</summary>
internal static class Mishap
{
    // These processes end before profiling and compiling again could pay.
    private static readonly (string, string)[] CompileOnce =
        [("DOTNET_TieredPGO", "0"), ("DOTNET_TC_CallCountThreshold", "FFFF")];

    private static readonly Lazy<string?> Faults = new(Compile);
    private static readonly Lazy<string> BareTool = new(CopyWithoutNatives);

    private static string Tool => Here("Nasch.Cli.dll");

    /// <summary>With one of the faults of faults.c, on the paths that hold this text.</summary>
    public static Outcome Fault(string fault, string path, params string[] words)
    {
        Assert.SkipWhen(Faults.Value is null, "Needs Linux and gcc.");
        return Run(Tool, words, ("LD_PRELOAD", Faults.Value), ("FAULT", fault), ("FAULT_PATH", path));
    }

    public static Outcome NoLocks(params string[] words) =>
        Run(Tool, words, ("DOTNET_SYSTEM_IO_DISABLEFILELOCKING", "1"));

    public static Outcome NoSkia(params string[] words) => Run(BareTool.Value, words);

    private static Outcome Run(string tool, string[] words, params (string Name, string Value)[] environment) =>
        Programs.TryRun("dotnet", [tool, .. words], [.. CompileOnce, .. environment])!;

    private static string Here(string name) => Path.Combine(AppContext.BaseDirectory, name);

    private static string? Compile()
    {
        string[] arguments = ["-shared", "-fPIC", "-o", Here("faults.so"), Here("faults.c"), "-ldl"];
        if (!OperatingSystem.IsLinux() || Programs.TryRun("gcc", arguments) is not { } built)
            return null;
        Assert.True(built.ExitCode == 0, built.Error);
        return Here("faults.so");
    }

    // The native libraries are in a subfolder.
    private static string CopyWithoutNatives()
    {
        string folder = Directory.CreateDirectory(Here("bare")).FullName;
        foreach (string path in Directory.GetFiles(Here(""), "*.dll").Append(Here("Nasch.Cli.runtimeconfig.json")))
            File.Copy(path, Path.Combine(folder, Path.GetFileName(path)), overwrite: true);
        return Path.Combine(folder, "Nasch.Cli.dll");
    }
}
