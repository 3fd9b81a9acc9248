using System.Diagnostics;

namespace Nasch.Benchmarks;

/// <summary>A program that has been run to its end.</summary>
internal sealed record Child(string Output, double Seconds, long PeakBytes)
{
    public static Child Run(
        string program,
        IEnumerable<string> arguments,
        string? switchedOff = null,
        bool watchMemory = false)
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
        long peak = 0;
        while (!process.WaitForExit(watchMemory ? 20 : Timeout.Infinite))
            peak = Math.Max(peak, PeakOf(process));
        return process.ExitCode == 0
            ? new(output.Result, clock.Elapsed.TotalSeconds, peak)
            : throw new InvalidOperationException($"{program} failed: {error.Result}");
    }

    public static Child Dotnet(
        string assembly,
        IEnumerable<string> arguments,
        string? switchedOff = null,
        bool watchMemory = false) =>
        Run("dotnet", [Path.Combine(AppContext.BaseDirectory, assembly), .. arguments], switchedOff, watchMemory);

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended between the two looks.
            return 0;
        }
    }
}
