using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Runs.Format1;

/// <summary>
/// One density of a stage that measures flow and correlations: how to run it, and how to read its sums.
/// </summary>
internal sealed class StationaryRun
{
    private const int Blocks = 4;
    private const double LookShare = 0.06;

    private readonly string name;
    private readonly bool jammed;
    private readonly BlockSchedule schedule;

    public StationaryRun(string name, Ring ring, long relax, double steps, bool jammed = false)
    {
        this.name = name;
        this.jammed = jammed;
        Ring = ring;
        double blockSteps = Math.Max(steps / Blocks, 1);
        int looks = (int)
            Math.Clamp(LookShare * blockSteps * ring.StepSeconds / ring.LookSeconds, 1, Math.Min(1e6, blockSteps));
        schedule = new BlockSchedule(StartsExactly ? 0 : relax, Blocks, looks, (long)Math.Ceiling(blockSteps / looks));
    }

    public Ring Ring { get; }

    public bool StartsExactly => !jammed && Ring.Model.HasExactState;

    public bool CountsLaneChanges { get; init; }

    public static ChainPlan[] Chains(IEnumerable<StationaryRun> runs, StreamKey key) =>
        [.. runs.Select((run, leg) => run.Chain(key.For(Purpose.Leg, leg)))];

    public double Diffusivity(IReadOnlyList<Sums> runs, double kappa) =>
        runs.SelectMany(BlockFlows).Average(flow => flow * flow) * Ring.Length * schedule.BlockSteps / (2 * kappa);

    public double[] BlockFlows(Sums sums) =>
        [.. sums[StationaryObserver.DistancesName(name)].Select(distance => Ring.Flow(distance, schedule.BlockSteps))];

    public double Flow(Sums sums) => BlockFlows(sums).Average();

    public double[] Kappas(Sums sums) => WindowSums.Kappas(
        [.. sums[StationaryObserver.WindowsName(name)].Select(total => (double)total / schedule.Frames)],
        Ring.Length,
        Ring.Model.Lanes,
        Ring.CarsPerLane);

    private ChainPlan Chain(StreamKey key)
    {
        Arrangement start = StartsExactly ? Arrangement.Stationary : jammed ? Arrangement.Megajam : Arrangement.Equal;
        var observer = new ObserverPlan.Stationary(name, schedule);
        long steps = schedule.Relax + schedule.MeasuredSteps;
        return new(
            Ring,
            new StartPlan.Arranged(start),
            key,
            steps,
            [CountsLaneChanges ? Legs.WithLaneChanges(observer, Ring, schedule.Frames) : observer],
            Ring.Seconds(steps, schedule.Frames));
    }
}
