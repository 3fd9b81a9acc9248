using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>What a pilot found. It fixes sizes only: no reported coefficient comes from it.</summary>
/// <param name="Density">The density of its ring.</param>
/// <param name="Kappa">κ, roughly.</param>
/// <param name="Curvature">j″, roughly.</param>
/// <param name="DensityStep">A step over which j″ changes by a few per cent.</param>
/// <param name="Flow">The flow on its ring.</param>
internal sealed record PilotFindings(
    double Density, Estimate Kappa, Estimate Curvature, double DensityStep, double Flow)
{
    /// <summary>D, if the cars move but there is no flow at any density.</summary>
    public double? Diffusivity { get; init; }

    public Scaling Scaling =>
        new(Math.Max(Kappa.Value, 1e-12), 0, Math.Max(Math.Abs(Curvature.Value), 1e-12)) { Diffusivity = Diffusivity };

    /// <summary>With E on the low side, for relaxation times.</summary>
    public Scaling SlowScaling => Coefficients.Slowed(Scaling, Curvature);
}

/// <summary>A short run on a small ring, at densities that close in on the model's by halves.</summary>
internal static class Pilot
{
    private const int Units = 4, Halvings = 6;

    // The fast kernel takes no less time for fewer cars than this; the plain rule does.
    private const int Cars = 1000, CarsIfCarByCar = 150, FewestHoles = 100, LongestRing = 2_000_000;

    // The outermost densities lie this share of the way to an empty or a full road.
    private const double WidestOffset = 0.44;

    // The shares of a chain's steps that relax and that measure. Frames take the rest.
    private const double RelaxShare = 0.25, MeasuredShare = 0.7;

    // A flow within this many errors of zero at every density is none.
    private const double NoFlowErrors = 8;

    /// <summary>Whether even the longest pilot ring has enough cars, and enough holes, to differentiate.</summary>
    public static bool IsPossible(Model model) => model.RoomAt(model.Density) * LongestRing >= 20;

    /// <summary>
    /// Its chains are the centre, and then pairs below and above it, each half as far away as the last.
    /// </summary>
    public static Stage Plan(JobPoint point)
    {
        int cars = point.WantsShortRings ? CarsIfCarByCar : Cars;
        double density = point.Model.Density;
        Ring ring = point.Ring(
            (int)Math.Clamp(
                Math.Max(cars / density, FewestHoles / (point.Model.FullDensity - density)), 3 * cars, LongestRing));
        int widest = (int)(WidestOffset * ring.Room());
        (string Name, int Offset)[] runs =
        [
            ("centre", 0),
            .. Enumerable.Range(0, Halvings).Where(i => widest >> i > 0).SelectMany(i =>
                new[] { (Words.Of($"below{i}"), -(widest >> i)), (Words.Of($"above{i}"), widest >> i) }),
        ];
        double steps = point.Budget.Pilot / Units / runs.Length / ring.StepSeconds;
        return new(SeriesNames.Pilot, Phase.Pilot, Units, ring, [.. runs.Select(Chain)]);

        ChainPlan Chain((string Name, int Offset) run, int index) => StationaryChain.Plan(
            run.Name,
            ring with { CarsPerLane = ring.CarsPerLane + run.Offset },
            point.Key.ForEachUnit(Purpose.Pilot).For(Purpose.Leg, index),
            (long)(RelaxShare * steps),
            MeasuredShare * steps);
    }

    public static PilotFindings Findings(Series series)
    {
        IReadOnlyList<Sums> rows = series.Rows;
        StationarySamples[] all = StationarySamples.Of(series);
        StationarySamples centre = all[0];
        Estimate Flow(StationarySamples run) => Jackknife.Mean(rows.SelectMany(run.BlockFlows));

        Estimate middle = Flow(centre);
        CentralDifference Across(StationarySamples[] pair) =>
            new(pair[1].Ring.Density - centre.Ring.Density, Flow(pair[0]), middle, Flow(pair[1]));
        CentralDifference[] levels = [.. all[1..].Chunk(2).Select(Across)];
        (int chosen, double step) = DensityStep.Choose(levels);
        step = Math.Min(step, DensityStep.Widest(centre.Ring.Model, centre.Ring.Density));

        Estimate kappa = KappaCutoff.Choose([.. rows.Select(centre.Kappas)], int.MaxValue).Kappa;
        bool symmetric = middle.Error > 0
            && kappa.Value > 0
            && all.Any(run => rows.SelectMany(run.BlockFlows).Min() < 0)
            && !all.Any(run => Flow(run).IsBeyond(NoFlowErrors));
        return new(centre.Ring.Density, kappa, levels[chosen].Curvature, step, middle.Value)
        {
            Diffusivity = symmetric ? all.Average(run => run.Diffusivity(rows, kappa.Value)) : null,
        };
    }
}
