using System.Diagnostics;
using Nasch.Models;
using Nasch.Randomness;

namespace Nasch.Studies;

/// <summary>Times this machine, to turn nominal seconds into real ones. Nothing but forecasts depends on it.</summary>
internal static class MachineSpeed
{
    private const int Length = 50_000, Tries = 3;
    private const double SecondsPerTry = 0.01;

    /// <summary>Real seconds of one thread for each nominal second of a job.</summary>
    public static double Slowness(Job job)
    {
        var ring = new Ring(job.Models[0] with { Density = 0.2 }, job.Kernel, Length);
        IChain chain = Chains.Start(ring.Model, ring.Kernel, ring.EquallySpaced(), StreamKey.Of(0, "timing"));
        long steps = (long)Math.Ceiling(SecondsPerTry / ring.StepSeconds);
        return Enumerable.Range(0, Tries).Min(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            chain.Advance(steps);
            return Stopwatch.GetElapsedTime(start).TotalSeconds / (steps * ring.StepSeconds);
        });
    }
}
