using System.Diagnostics;

namespace Nasch.Benchmarks;

/// <summary>A program that has been run to its end. Memory and processor time are known if it was watched.</summary>
internal sealed record Child(string Output, double Seconds, long PeakBytes, double ProcessorSeconds)
{
    public static Child Run(
        string program,
        IEnumerable<string> arguments,
        string? switchedOff = null,
        bool watch = false)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (switchedOff is not null)
            start.Environment[switchedOff] = "0";
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            error = process.StandardError.ReadToEndAsync();
        (long Bytes, double Seconds) used = default;
        while (!process.WaitForExit(watch ? 20 : Timeout.Infinite))
            used = UsedBy(process) ?? used;
        return process.ExitCode == 0
            ? new(output.Result, clock.Elapsed.TotalSeconds, used.Bytes, used.Seconds)
            : throw new InvalidOperationException($"{program} failed: {error.Result}");
    }

    public static Child Dotnet(
        string assembly,
        IEnumerable<string> arguments,
        string? switchedOff = null,
        bool watch = false) =>
        Run("dotnet", [Path.Combine(AppContext.BaseDirectory, assembly), .. arguments], switchedOff, watch);

    private static (long Bytes, double Seconds)? UsedBy(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64 is > 0 and long bytes
                ? (bytes, process.TotalProcessorTime.TotalSeconds)
                : null;
        }
        catch (Exception gone) when (gone is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It ended between the two looks.
            return null;
        }
    }
}
