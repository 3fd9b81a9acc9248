using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>A bare run. Its flow is the ring's own, with no correction for its length.</summary>
internal sealed class FlowStudy : IPointStudy
{
    public const int DefaultLength = 10_000;
    public const long DefaultRelax = 100_000,
        DefaultSteps = 1_000_000;

    private const string Name = "flow";
    private const int MostBlocks = 128;

    private readonly Ring ring;
    private readonly long[] looks;
    private readonly Stage stage;

    public FlowStudy(Job job, Model model)
    {
        ring = new Ring(model, job.Kernel, job.Length ?? DefaultLength);
        long relax = job.Relax ?? DefaultRelax,
            steps = job.Steps ?? DefaultSteps;
        int blocks = (int)
            Math.Min(steps, Math.Clamp(0.1 * steps * ring.StepSeconds / ring.LookSeconds, 16, MostBlocks));
        looks = [.. Enumerable.Range(0, blocks + 1).Select(block => relax + (steps * block / blocks))];
        StreamKey key = StreamKey.Of(job.Seed, model.StreamName);
        stage = new Stage(Phase.Sampling, job.Realisations ?? 1, unit =>
            [
                new Leg(
                    ring,
                    key.For(Purpose.Simulation, unit),
                    () => StartStates.Of(job, ring, key.For(Purpose.Simulation, unit)),
                    () =>
                        LaneChanges.CountedBeside(
                            new TimelineObserver(Name, ring.Length, model.Lanes, looks),
                            ring,
                            looks.Length),
                    looks[^1],
                    looks.Length),
            ])
        {
            Legend = [.. ring.Legend, .. looks.Select(step => ("at_steps", step))],
        };
    }

    public double ExpectedSeconds => stage.Seconds;

    public string? Sizes => Words.Of($"L = {ring.Length}, {looks[^1]} steps");

    public IEnumerable<Stage> Stages() => [stage];

    public PointResult Conclude()
    {
        var result = new PointResult(ring.Model);
        long[][] odometers = [.. stage.Finished.Select(sums => sums[TimelineObserver.OdometerName(Name)])];
        if (odometers.Length == 0)
            return result;

        double Flow(long[] odometer, int from, int to) =>
            ring.Flow(odometer[to] - odometer[from], looks[to] - looks[from]);
        Estimate flow = Jackknife.Mean(odometers.Select(odometer => Flow(odometer, 0, looks.Length - 1)));
        var found = new Coefficients { Flow = flow, LaneChangeRate = LaneChanges.Rate(stage.Finished, ring) };
        if (odometers.Length > 1)
            return result with { Hydro = found };

        (Estimate blocked, bool settled) = Blocking.Of([
            .. Enumerable.Range(0, looks.Length - 1).Select(block => Flow(odometers[0], block, block + 1)),
        ]);
        return result with
        {
            Hydro = found with { Flow = flow with { Error = blocked.Error } },
            Warnings = settled
                ? []
                :
                [
                    "The flow drifts or stays correlated over much of the run, so its error may be too small. "
                        + "Run longer, or use several realisations.",
                ],
        };
    }
}
