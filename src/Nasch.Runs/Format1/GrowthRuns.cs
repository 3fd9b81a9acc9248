using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Runs.Format1;

/// <summary>
/// The runs for a flat or a step start. Every origin is a fresh start. A flat ring is probed all along; a step gives
/// one sample, so a ring holds many queues, too far apart to meet.
/// </summary>
internal static class GrowthRuns
{
    // Enough cars to keep the kernel busy, and few enough to stay in the first-level cache.
    private const int CarsPerRing = 25_000;

    // The current varies by about one unit of χ, and its law's tail is gone after five.
    private const double SpareChi = 12;

    public static Stage Plan(Job job, Model model, SamplingSizes plan, Coefficients hydro, StreamKey key)
    {
        Scaling scaling = hydro.Scaling;
        int longest = plan.Times[^1];
        Ring ring = Legs.Ring(model, job.Kernel, plan.Length);
        LagGrid[] grids =
            [.. plan.Times.Select(time => SamplingPlanner.Grid(scaling, time, plan.Length, job.Resolution))];
        Ring running = ring;
        StartPlan start;
        Probes probes;
        if (job.Start == Start.Step)
        {
            // Drivers look only ahead, so a queue needs just the cars that can reach the characteristic, or pass it.
            double passing = Math.Abs(hydro.Flow.Value - (ring.Density * scaling.Velocity)) * longest;
            int carsEach =
                (int)Math.Max(passing + (SpareChi / Math.Abs(scaling.ChiPerCar(longest))), -scaling.Velocity * longest)
                + 32;
            long period = carsEach + ((long)model.Vmax * (longest + 1));
            if (period > JobRules.MaxLength)
            {
                throw new InvalidJobException(
                    "times",
                    Words.Of($"must be under {JobRules.MaxLength / (model.Vmax + 1)} for a step."));
            }

            int queues = (int)
                Math.Clamp(CarsPerRing / carsEach, 1, Math.Min(plan.Origins, JobRules.MaxLength / period));
            running = new Ring(model, job.Kernel, (int)(queues * period), queues * carsEach);
            start = new StartPlan.Queues(queues, carsEach, (int)period);
            probes = new Probes(carsEach, (int)period, queues);
        }
        else
        {
            int spacing = Math.Min(job.Resolution ?? grids[0].Bin, plan.Length);
            start = new StartPlan.Arranged(Arrangement.Equal);

            // An odd spacing keeps the probes from falling in step with the cars.
            probes = new Probes(0, Math.Min(spacing | 1, plan.Length), Math.Max(plan.Length / (spacing | 1), 1));
        }

        int perRun = job.Start == Start.Step ? probes.Count : 1,
            runs = (plan.Origins + perRun - 1) / perRun;
        var chain = new ChainPlan(
            running,
            start,
            key.ForEachUnit(Purpose.Sampling).ForEachRepeat(Purpose.Leg),
            longest,
            [new ObserverPlan.Growth(probes, grids)],
            running.Seconds(longest, Looks(grids.Length)));
        return new(SeriesNames.Sampling, Phase.Sampling, plan.Realisations, ring, [chain with { Repeats = runs }])
        {
            SamplingSizes = plan with { Origins = runs * perRun },
        };
    }

    /// <summary>The nominal cost of one origin. A queue holds about the cars that pass a moving observer.</summary>
    public static double SecondsPerOrigin(Job job, Ring ring, IReadOnlyList<int> times)
    {
        int queues = 1;
        if (job.Start == Start.Step)
        {
            int carsEach = (times[^1] / 3) + 100;
            queues = Math.Max(CarsPerRing / carsEach, 1);
            ring = ring with { Length = queues * carsEach, CarsPerLane = queues * carsEach };
        }

        return ((times[^1] * ring.StepSeconds) + (Looks(times.Count) * ring.LookSeconds)) / queues;
    }

    // Setting a chain up costs as much as several looks.
    private static double Looks(int times) => times + 8;
}
