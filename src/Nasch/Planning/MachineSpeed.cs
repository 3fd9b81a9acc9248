using System.Diagnostics;
using Nasch.Models;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>Times this machine, for forecasts and benchmarks. No result depends on it.</summary>
internal static class MachineSpeed
{
    /// <summary>Real seconds of one thread for each nominal second of a job.</summary>
    public static double Slowness(Job job)
    {
        // The dearest model of a sweep takes most of its time.
        Ring ring = job.Models.Select(model => Chains.Planned(
                model with { Density = 0.2 * Math.Min(model.FullDensity, 1) },
                job.Kernel,
                model.Cells?.Length ?? (model.IsContinuous is true ? 2000 : 50_000)))
            .MaxBy(ring => ring.StepSeconds)!;

        // Code that runs car by car reaches its full speed only once the JIT has watched it for a while.
        int timings = Chains.IsCarByCar(ring.Model, ring.Kernel) ? 40 : 3;
        try
        {
            return SecondsPerStep(ring, 0.01, timings).Min() / ring.StepSeconds;
        }
        catch (RuleViolationException)
        {
            // A rule without a proof may fail on this ring, and never on the job's.
            return 1;
        }
    }

    /// <summary>Car updates a second on one thread: the median of five timings, after as many to settle in.</summary>
    public static double UpdatesPerSecond(Ring ring, double secondsEach = 0.05) =>
        (double)ring.Cars * ring.Copies / SecondsPerStep(ring, secondsEach, 10).Skip(5).Order().ElementAt(2);

    private static double[] SecondsPerStep(Ring ring, double nominalSecondsEach, int timings)
    {
        IChain chain = Chains.Start(ring.Model, ring.Kernel, ring.EquallySpaced(), StreamKey.Of(0, "timing"));
        long steps = (long)Math.Ceiling(nominalSecondsEach / ring.StepSeconds);
        double[] seconds = new double[timings];
        foreach (ref double perStep in seconds.AsSpan())
        {
            long start = Stopwatch.GetTimestamp();
            chain.Advance(steps);
            perStep = Stopwatch.GetElapsedTime(start).TotalSeconds / steps;
        }

        return seconds;
    }
}
