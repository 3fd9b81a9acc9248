using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;

namespace Nasch.Studies;

/// <summary>
/// One density of a stage that measures flow and correlations: how to run it, and how to read its sums.
/// </summary>
internal sealed class StationaryRun
{
    public const int Blocks = 4;

    // Looks are spaced so that they cost about this share of the steps.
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

    public bool StartsExactly => !jammed && ExactStarts.Cover(Ring.Model);

    public bool CountsLaneChanges { get; init; }

    /// <summary>This run's part of a <see cref="Stage.Legend"/>.</summary>
    public (string, long)[] Legend =>
        [
            ($"{name}/cars", Ring.CarsPerLane),
            ($"{name}/block_steps", schedule.BlockSteps),
            ($"{name}/looks", schedule.Looks),
        ];

    public Leg Leg(StreamKey key) =>
        new(
            Ring,
            key,
            () =>
                StartsExactly ? ExactStarts.Draw(Ring.Model, Ring.Length, Ring.CarsPerLane, key)
                : jammed ? Ring.Megajam()
                : Ring.EquallySpaced(),
            Observer,
            schedule.Relax + schedule.MeasuredSteps,
            schedule.Looks);

    /// <summary>
    /// D from the scatter of the distance driven in each block, which has the variance 2 D κ L t where there is no
    /// flow.
    /// </summary>
    public double Diffusivity(IReadOnlyList<Sums> runs, double kappa) =>
        runs.SelectMany(BlockFlows).Average(flow => flow * flow) * Ring.Length * schedule.BlockSteps / (2 * kappa);

    public double[] BlockFlows(Sums sums) =>
        [.. sums[StationaryObserver.DistancesName(name)].Select(distance => Ring.Flow(distance, schedule.BlockSteps))];

    public double Flow(Sums sums) => BlockFlows(sums).Average();

    /// <summary>The sum for κ at each rung of <see cref="WindowSums"/>.</summary>
    public double[] Kappas(Sums sums) =>
        WindowSums.Kappas(
            [.. sums[StationaryObserver.WindowsName(name)].Select(total => (double)total / schedule.Looks)],
            Ring.Length,
            Ring.Model.Lanes,
            Ring.CarsPerLane);

    private IObserver Observer()
    {
        var observer = new StationaryObserver(name, Ring.Length, Ring.Model.Lanes, schedule);
        return CountsLaneChanges ? LaneChanges.CountedBeside(observer, Ring, schedule.Looks) : observer;
    }
}
