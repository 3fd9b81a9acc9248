using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Runs.Format1;

/// <summary>What a pilot found. It fixes sizes only: no reported coefficient comes from it.</summary>
/// <param name="Density">The density of its ring.</param>
/// <param name="Kappa">κ, roughly.</param>
/// <param name="Curvature">j″, roughly.</param>
/// <param name="DensityStep">A step over which j″ changes by a few per cent.</param>
/// <param name="Flow">The flow on its ring.</param>
internal sealed record PilotFindings(
    double Density,
    Estimate Kappa,
    Estimate Curvature,
    double DensityStep,
    double Flow)
{
    /// <summary>D, if the cars move but there is no flow at any density.</summary>
    public double? Diffusivity { get; init; }

    public Scaling Scaling =>
        new(Math.Max(Kappa.Value, 1e-12), 0, Math.Max(Math.Abs(Curvature.Value), 1e-12)) { Diffusivity = Diffusivity };

    /// <summary>With E on the low side, for relaxation times.</summary>
    public Scaling Cautious =>
        Scaling with
        {
            Curvature = Math.Max(Scaling.Curvature - (2 * Curvature.Error), Scaling.Curvature / 2),
        };
}

/// <summary>A short run on a small ring, at densities that close in on the model's by halves.</summary>
internal sealed class Pilot
{
    private const int Units = 4,
        Halvings = 6;
    private const int LongestRing = 2_000_000;

    // Where noise hides every change, j″ is still taken to vary over the distance to an empty or a full road.
    private const double WidestStepShare = 0.15;

    private readonly StationaryRun centre;
    private readonly StationaryRun[] all;
    private readonly (StationaryRun Below, StationaryRun Above)[] pairs;

    public Pilot(Job job, Model model, StreamKey key)
    {
        Ring ring = RingOf(job, model);
        int widest = (int)(0.44 * Math.Min(ring.CarsPerLane, ring.Length - ring.CarsPerLane));
        int[] offsets =
        [
            .. Enumerable.Range(0, Halvings).Select(halving => widest >> halving).Where(offset => offset > 0),
        ];
        double steps = new Budget(job).Pilot / Units / ((2 * offsets.Length) + 1) / ring.StepSeconds;
        StationaryRun Run(string name, int offset) =>
            new(name, ring with { CarsPerLane = ring.CarsPerLane + offset }, (long)(steps / 4), 0.7 * steps);

        centre = Run("centre", 0);
        pairs =
        [
            .. offsets.Select((offset, i) => (Run(Words.Of($"below{i}"), -offset), Run(Words.Of($"above{i}"), offset))),
        ];
        all = [centre, .. pairs.SelectMany(pair => new[] { pair.Below, pair.Above })];
        Stage =
            new(SeriesNames.Pilot, Phase.Pilot, Units, ring, StationaryRun.Chains(all, key.ForEachUnit(Purpose.Pilot)));
    }

    public Stage Stage { get; }

    /// <summary>Whether even the longest pilot ring has enough cars, and enough holes, to differentiate.</summary>
    public static bool IsPossible(Model model) => Math.Min(model.Density, 1 - model.Density) * LongestRing >= 20;

    public PilotFindings Findings(IReadOnlyList<Sums> sums)
    {
        Estimate Flow(StationaryRun run) => Jackknife.Mean(sums.SelectMany(run.BlockFlows));

        Estimate middle = Flow(centre);
        double[] steps = [.. pairs.Select(pair => pair.Above.Ring.Density - centre.Ring.Density)];
        Estimate[] curvatures =
        [
            .. pairs.Zip(steps, (pair, step) =>
                (Flow(pair.Above) + Flow(pair.Below) - (middle * 2)) * (1 / (step * step))),
        ];
        Estimate[] slopes =
        [
            .. pairs.Zip(steps, (pair, step) => (Flow(pair.Above) - Flow(pair.Below)) * (0.5 / step)),
        ];
        (int chosen, double best) = DensityStep.Choose(steps, slopes, curvatures);
        best = Math.Min(best, WidestStepShare * Math.Min(centre.Ring.Density, 1 - centre.Ring.Density));

        Estimate kappa = KappaCutoff.Choose([.. sums.Select(centre.Kappas)], int.MaxValue).Kappa;
        bool symmetric =
            middle.Error > 0
            && kappa.Value > 0
            && all.Any(run => sums.SelectMany(run.BlockFlows).Min() < 0)
            && !all.Any(run => Flow(run).IsBeyond(8));
        return new(centre.Ring.Density, kappa, curvatures[chosen], best, middle.Value)
        {
            Diffusivity = symmetric ? all.Average(run => run.Diffusivity(sums, kappa.Value)) : null,
        };
    }

    private static Ring RingOf(Job job, Model model)
    {
        // The fast kernel takes no less time for fewer cars than this; the plain rule does.
        int cars = Chains.IsCarByCar(model, job.Kernel) ? 150 : 1000;
        double length = Math.Max(cars / model.Density, 100 / (1 - model.Density));
        return Legs.Ring(model, job.Kernel, (int)Math.Clamp(length, 3 * cars, LongestRing));
    }
}
