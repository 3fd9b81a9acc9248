using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>
/// Plans the chains for a flat or a step start, where every origin is a fresh start. A flat ring is probed all along.
/// A step gives one sample, so a ring holds many queues, too far apart to meet.
/// </summary>
internal static class GrowthChain
{
    // Enough cars to keep the kernel busy, and few enough to stay in the first-level cache.
    private const int CarsPerRing = 25_000;

    // The current varies by about one unit of χ, and its law's tail is gone after five.
    private const double SpareChi = 12;
    private const int SpareCars = 32;

    // In units of y. A pair of teeth is twice as far apart.
    private const double BetweenTeeth = 0.1;

    // Setting a chain up costs as much as this many frames.
    private const int SetUpFrames = 8;

    /// <summary>One run from the start. The caller says how often it is repeated.</summary>
    public static ChainPlan Plan(
        Job job, Ring ring, StreamKey stream, IReadOnlyList<LagGrid> grids, int origins, Coefficients hydro)
    {
        Comb[] combs = [.. grids.Where(grid => grid.HasStructure).Select(grid => CombAt(grid, ring, hydro))];
        (Ring running, StartPlan start, Probes probes) = job.Start == Start.Step
            ? Queues(ring, grids[^1].Time, origins, hydro, combs)
            : Flat(ring, grids.First(grid => grid.HasStructure).Bin);
        ObserverPlan.Covariances covariances = start is StartPlan.Queues queues
            ? new(probes, [.. combs.Select(comb => comb with { Level = comb.Level + queues.CarsEach })])
            : new(Flat(ring, combs[^1].Reach).Probes, combs);
        return new(
            running,
            start,
            stream.ForEachRepeat(Purpose.Leg),
            grids[^1].Time,
            [new ObserverPlan.Growth(probes, grids), covariances],
            running.Seconds(grids[^1].Time, grids.Count + SetUpFrames));
    }

    /// <summary>The chain repeated for at least so many origins, and the number that it then gives.</summary>
    public static (ChainPlan Chain, int Origins) Repeated(ChainPlan chain, int origins)
    {
        int each = chain.Start is StartPlan.Queues queues ? queues.Count : 1, repeats = (origins + each - 1) / each;
        return (chain with { Repeats = repeats }, repeats * each);
    }

    /// <summary>The nominal cost of one origin. A queue holds about the cars that pass a moving observer.</summary>
    public static double SecondsPerOrigin(Job job, Ring ring, IReadOnlyList<int> times)
    {
        int queues = 1;
        if (job.Start == Start.Step)
        {
            int carsEach = (times[^1] / 3) + 100;
            queues = Math.Max(CarsPerRing / carsEach / ring.Copies, 1);
            int cellsEach =
                (int)Math.Min(carsEach + (ring.Copies > 1 ? Reach(ring, times[^1]) : 0), JobRules.MaxLength);
            ring = ring with { Length = queues * cellsEach, CarsPerLane = queues * carsEach };
        }

        return ring.Seconds(times[^1], times.Count + SetUpFrames) / queues;
    }

    /// <summary>The most cells that a car drives. In continuous time it has more ticks once in 10^15 times.</summary>
    private static long Reach(Ring ring, int time) =>
        ring.Model.Vmax * (time + 1L + (ring.Model.IsContinuous is true ? 20 + (long)(8 * Math.Sqrt(time)) : 0));

    private static Comb CombAt(LagGrid grid, Ring ring, Coefficients hydro)
    {
        int step = (int)Math.Min(BetweenTeeth * hydro.Scaling.Width(grid.Time), ring.Length / Comb.Teeth);
        double passed = (hydro.Flow.Value * grid.Time) - (ring.Density * grid.Shift), lanes = ring.Model.Lanes;
        return new(grid.Time, grid.Shift, Math.Max(step, 1), -(long)(lanes * passed), lanes * ring.Density);
    }

    private static (Ring, StartPlan, Probes Probes) Flat(Ring ring, int bin)
    {
        // An odd spacing keeps the probes from falling in step with the cars.
        int spacing = Math.Min(bin, ring.Length) | 1;
        var probes = new Probes(0, Math.Min(spacing, ring.Length), Math.Max(ring.Length / spacing, 1));
        return (ring, new StartPlan.Arranged(Arrangement.Equal), probes);
    }

    private static (Ring, StartPlan, Probes) Queues(Ring ring, int time, int origins, Coefficients hydro, Comb[] combs)
    {
        // Drivers look only ahead, so a queue needs just the cars that can reach the last tooth of a comb, or pass it.
        Scaling scaling = hydro.Scaling;
        double passing = Math.Abs(hydro.Flow.Value - (ring.Density * scaling.Velocity)) * time;
        int carsEach = SpareCars + (int)Math.Max(
            passing + (ring.Density * combs[^1].Reach) + (SpareChi / Math.Abs(scaling.ChiPerCar(time))),
            Math.Max(combs.Max(comb => comb.Reach - comb.Shift), -scaling.Velocity * time));
        int cellsEach = carsEach * ring.Parts.Kinds[0].Length;
        long period = cellsEach + Math.Max(Reach(ring, time), combs.Max(comb => comb.Shift + comb.Reach));
        if (period > JobRules.MaxLength)
        {
            throw new InvalidJobException(
                "times", Words.Of($"must be under {JobRules.MaxLength / (ring.Model.Vmax + 1)} for a step."));
        }

        int queues =
            (int)Math.Clamp(CarsPerRing / carsEach / ring.Copies, 1, Math.Min(origins, JobRules.MaxLength / period));
        return (
            ring with { Length = (int)(queues * period), CarsPerLane = queues * carsEach },
            new StartPlan.Queues(queues, carsEach, (int)period),
            new Probes(cellsEach, (int)period, queues));
    }
}
