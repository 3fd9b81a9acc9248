using System.Diagnostics;

namespace Nasch.Cli.Tests;

/// <summary>Runs other programs.</summary>
internal static class Programs
{
    /// <summary>Null if the program is not installed.</summary>
    public static Outcome? TryRun(
        string program, string[] arguments, params (string Name, string Value)[] variables)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments);
            start.RedirectStandardOutput = start.RedirectStandardError = true;
            foreach ((string name, string value) in variables)
                start.Environment[name] = value;
            using Process process = Process.Start(start)!;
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
