using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>
/// The runs for a flat or a step start. Every origin is a fresh start. A flat ring is probed all along; a step gives
/// one sample, so a ring holds many queues, too far apart to meet.
/// </summary>
internal sealed class GrowthRuns : ICollapseRuns
{
    public const int MostOrigins = 1_000_000;

    // Enough cars to keep the kernel busy, and few enough to stay in the first-level cache.
    private const int CarsPerRing = 25_000;

    // The current varies by about one unit of χ, and its law's tail is gone after five.
    private const double SpareChi = 12;

    private readonly Func<Traffic> start;
    private readonly Probes probes;

    public GrowthRuns(Job job, Model model, SamplingPlan plan, Coefficients hydro, StreamKey key)
    {
        Scaling scaling = hydro.Scaling;
        int longest = plan.Times[^1];
        Ring = new Ring(model, job.Kernel, plan.Length);
        Limit = job.Start == Start.Step ? Limit.Step : Limit.Flat;
        Grids = [.. plan.Times.Select(time => SamplingPlanner.Grid(scaling, time, plan.Length, job.Resolution))];
        Ring running = Ring;
        if (job.Start == Start.Step)
        {
            // Drivers look only ahead, so a queue needs just the cars that can reach the characteristic, or pass it.
            double passing = Math.Abs(hydro.Flow.Value - (Ring.Density * scaling.Velocity)) * longest;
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
            start = () => Starts.Queues(queues, carsEach, (int)period);
            probes = new Probes(carsEach, (int)period, queues);
        }
        else
        {
            int spacing = Math.Min(job.Resolution ?? Grids[0].Bin, plan.Length);
            start = Ring.EquallySpaced;

            // An odd spacing keeps the probes from falling in step with the cars.
            probes = new Probes(0, Math.Min(spacing | 1, plan.Length), Math.Max(plan.Length / (spacing | 1), 1));
        }

        int perRun = job.Start == Start.Step ? probes.Count : 1,
            runs = (plan.Origins + perRun - 1) / perRun;
        Plan = plan with { Origins = runs * perRun };
        Sampling = new Stage(Phase.Sampling, plan.Realisations, unit => new LegSeries(runs, run => new Leg(
            running,
            key.For(Purpose.Sampling, unit).For(Purpose.Leg, run),
            start,
            () => new GrowthObserver(running.Length, model.Lanes, running.Cars, probes, Grids),
            longest,
            Looks(Grids.Count))))
        {
            Legend = [.. Ring.Legend, ("origins", Plan.Origins), .. Grids.SelectMany(grid => grid.Legend)],
        };
    }

    public SamplingPlan Plan { get; }

    public Ring Ring { get; }

    public IReadOnlyList<LagGrid> Grids { get; }

    public Limit Limit { get; }

    public Stage? Relaxation => null;

    public Stage Sampling { get; }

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
