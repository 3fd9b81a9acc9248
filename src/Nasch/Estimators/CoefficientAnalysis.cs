using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>Coefficients, with what speaks against trusting them.</summary>
/// <param name="Coefficients">The estimates.</param>
/// <param name="Objections">
/// Signs that there is no single, homogeneous stationary state. They rule out a verdict.
/// </param>
/// <param name="Warnings">Lesser limits, which the errors allow for.</param>
internal sealed record HydroFindings(
    Coefficients Coefficients, IReadOnlyList<string> Objections, IReadOnlyList<string> Warnings)
{
    /// <summary>False if the sum for κ still grows where the ring makes it stop.</summary>
    public bool KappaConverges { get; init; } = true;

    /// <summary>The part of κ's error that comes from a ring too short for a longer sum.</summary>
    public double KappaBias { get; init; }

    /// <summary>On how many successive rings, each longer than the last, the road has looked like two phases.</summary>
    public int RingsWithPhases { get; init; }

    /// <summary>Whether drivers keep a trait. That is then the one objection.</summary>
    public bool KeepsTraits { get; init; }
}

/// <summary>
/// From the flow and the correlations at nearby densities to the coefficients of the infinite road, and the paper's
/// scales E = |j″| √(2κ), Γ = 4 |j″| κ² and T_relax = L^(3/2) / E.
/// </summary>
internal sealed class CoefficientAnalysis
{
    /// <summary>
    /// On a healthy road a megajam dissolves, and its cars spread out, within this many steps a cell.
    /// </summary>
    public const double StepsPerCellToClearJam = 10;

    /// <summary>
    /// The slowest wave fills up as exp(-4.6 t / T_relax) or faster, so this leaves a few per cent of one wave.
    /// </summary>
    public const double RelaxationTimes = 0.7;

    // Until correlations have spread over this share of a ring, the longest sums for κ have not relaxed.
    private const double RelaxedShare = 0.6;

    // Between two phases the sum for κ doubles with its cutoff, however far out. Jams alone do that up to this reach.
    private const double PhaseGrowth = 1.7, LongestJam = 500;

    private readonly IReadOnlyList<Sums> rows;
    private readonly CoefficientSizes sizes;
    private readonly StationarySamples[] densities;
    private readonly StationarySamples centre;
    private readonly StationarySamples? jammed;

    private CoefficientAnalysis(Series series)
    {
        rows = series.Rows;
        sizes = series.Last.CoefficientSizes!;
        StationarySamples[] all = StationarySamples.Of(series);
        densities = Array.FindAll(all, run => !run.StartsJammed);
        centre = densities[densities.Length / 2];
        jammed = Array.Find(all, run => run.StartsJammed);
    }

    /// <summary>At a density, with T_relax given for a ring of the study's length.</summary>
    public static HydroFindings Analyse(History history, double density, int studyLength)
    {
        Series[] attempts = [.. history.Attempts(SeriesNames.Coefficients).Reverse()];
        HydroFindings Of(Series attempt) => new CoefficientAnalysis(attempt).Analyse(density, studyLength);
        HydroFindings found = Of(attempts[0]);
        Traits? traits = Traits.Of(history);

        // Rings with other mixtures of drivers disagree, and slow drivers gather queues. Neither is a sign of phases.
        if (traits is { AreKept: true })
            return found with { Objections = [$"{traits}"], KeepsTraits = true, RingsWithPhases = 0 };
        found = found with { Coefficients = found.Coefficients with { MemoryTime = traits?.MemoryTime ?? 0 } };
        if (found.RingsWithPhases == 0)
            return found;

        // Long correlations look like phases on a ring that is too short for them.
        int[] rings =
        [
            .. attempts.TakeWhile(attempt => attempt == attempts[0] || Of(attempt).RingsWithPhases > 0)
                .Select(attempt => attempt.First.System.Length).Distinct().Order(),
        ];
        string reading = rings.Length > 1
            ? $"This persists on rings of {string.Join(", ", rings)} cells: "
                + "the road is metastable, or separates into phases."
            : "One ring cannot tell whether that lasts. More effort, with the ring left open, tries longer ones.";
        return found with { Objections = [.. found.Objections, reading], RingsWithPhases = rings.Length };
    }

    /// <summary>The exact coefficients of a model, where they are known.</summary>
    public static Coefficients? Exact(Model model, double density, int length)
    {
        if (!model.IsTasep)
            return null;
        Scaling exact = ParallelTasep.Scaling(model.P, density);
        return Derived(
            new(ParallelTasep.Flow(model.P, density), 0),
            new(exact.Kappa, 0),
            new(exact.Velocity, 0),
            new(exact.Curvature, 0),
            length) with
        {
            EighthOrderCurvature = new(exact.Curvature, 0),
            ThirdDerivative = new(ParallelTasep.ThirdDerivative(model.P, density), 0),
            KappaSlope = new(ParallelTasep.KappaSlope(model.P, density), 0),
        };
    }

    /// <summary>
    /// Adds E, Γ and T_relax. κ and j″ come from different observables, and their errors add as independent.
    /// </summary>
    public static Coefficients Derived(Estimate flow, Estimate kappa, Estimate velocity, Estimate curvature, int length)
    {
        var scaling = new Scaling(kappa.Value, velocity.Value, curvature.Value);
        double RelativeError(double kappaPower) =>
            double.Hypot(curvature.RelativeError, kappaPower * kappa.RelativeError);
        Estimate Propagate(double value, double kappaPower) =>
            double.IsFinite(value) ? new(value, value == 0 ? 0 : value * RelativeError(kappaPower)) : Estimate.Unknown;
        return new Coefficients
        {
            Flow = flow,
            Kappa = kappa,
            CollectiveVelocity = velocity,
            Curvature = curvature,
            E = Propagate(scaling.E, 0.5),
            Gamma = Propagate(scaling.Gamma, 2),
            RelaxationTime = Propagate(scaling.TimeToSpread(length), 0.5),
        };
    }

    private HydroFindings Analyse(double density, int studyLength)
    {
        double[] fromJam = jammed is not null && jammed.Relax >= StepsPerCellToClearJam * sizes.Length
            ? [.. rows.Select(jammed.Flow)]
            : [];
        List<string> objections =
            centre.StartsExactly ? [] : [.. Stationarity.Objections([.. rows.Select(centre.BlockFlows)], fromJam)];
        Estimate ringFlow = Jackknife.Mean(rows.Select(centre.Flow));
        if (densities.Length == 1)
        {
            return new(
                new Coefficients { Flow = ringFlow },
                objections,
                ["The ring has too few cars or holes to vary their number, so only its own flow was measured."]);
        }

        double[][] kappas = [.. rows.Select(centre.Kappas)];
        KappaCutoff cutoff = KappaCutoff.Choose(kappas, int.MaxValue);
        Coefficients found = At(cutoff, density, studyLength);

        List<string> warnings = [];
        double spread = found.Scaling.Width(sizes.Relax);
        bool isCut = spread < RelaxedShare * sizes.Length && !centre.StartsExactly;
        if (isCut)
        {
            // Only lengths below the spread have relaxed, and the flow is still that of a ring twice as long as it.
            cutoff = KappaCutoff.Choose(kappas, WindowSums.OctavesWithin(spread));
            found = At(cutoff, density, studyLength);
            double excess = Math.Max((0.25 / Math.Max(spread, 1)) - (0.5 / sizes.Length), 0);
            found = found with { Flow = found.Flow.Widened(found.Kappa.Value * found.Curvature.Value * excess) };
        }

        double relaxationTime = found.Scaling.TimeToSpread(sizes.Length);
        if (isCut || (sizes.Relax < RelaxationTimes * relaxationTime && !centre.StartsExactly))
        {
            warnings.Add(Words.Of(
                $"The runs for the coefficients relaxed for {sizes.Relax} steps, too few beside T_relax = "
                + $"{relaxationTime:G2} on their ring of {sizes.Length} cells. ")
                + (isCut ? "The sum for κ was kept short to match." : "Its longest wave may be a tenth too weak."));
        }

        // A road with no noise left keeps the pattern that it started with, and its sum has nothing to converge to.
        bool converges = cutoff.Converged || !rows.SelectMany(centre.BlockFlows).Distinct().Skip(1).Any();
        int reach = KappaCutoff.CutoffOf(cutoff.LastOctave);
        double growth = cutoff.ByOctave[cutoff.LastOctave].Value / cutoff.ByOctave[cutoff.LastOctave - 1].Value;
        if (!converges && growth > PhaseGrowth && reach > LongestJam)
            objections.Add(Words.Of($"The sum for κ grows in proportion to its cutoff, out to {reach} cells."));
        else if (!converges)
            warnings.Add(Words.Of($"Cars are correlated over more than {reach} cells, so κ may be much larger."));

        if (centre.Ring.Parts.IndependentRoads > 1)
        {
            found = found with { E = Estimate.Unknown, Gamma = Estimate.Unknown, RelaxationTime = Estimate.Unknown };
            warnings.Add("With p_change = 0 the lanes are two independent roads. κ is that of their mean density, "
                + "half that of either, so it sets no E or Γ.");
        }

        // The ring's correction assumes one homogeneous state.
        return new(objections.Count > 0 ? found with { Flow = ringFlow } : found, objections, warnings)
        {
            KappaConverges = converges,
            KappaBias = cutoff.Bias,
            RingsWithPhases =
                objections.TrueForAll(one => one.StartsWith(Stationarity.Drift, StringComparison.Ordinal)) ? 0 : 1,
        };
    }

    private double[][] KappasByDensity(Sums sums) => [.. densities.Select(run => run.Kappas(sums))];

    private Coefficients At(KappaCutoff cutoff, double density, int studyLength)
    {
        double[] x = [.. densities.Select(run => run.Ring.Density)];
        double[][] measured =
        [
            .. rows.Select(sums => densities.Select(run => run.Flow(sums))
                .Concat(densities.Select(run => run.Kappas(sums)[cutoff.Octave])).ToArray()),
        ];

        // Separate lanes each keep their number of cars, which doubles the ring's correction.
        double length = sizes.Length / (double)centre.Ring.Parts.IndependentRoads;
        Derivatives found = new FlowDerivatives(x, length).Estimate(measured, density, cutoff.Kappa);

        // The ring's density is up to half a car from the one asked for.
        int middle = x.Length + FlowDerivatives.Reach;
        double slope = measured.Average(row => row[middle + 1] - row[middle - 1]) / (2 * (x[1] - x[0]));
        Estimate kappa = cutoff.Kappa + (slope * (density - centre.Ring.Density));

        return Derived(found.Flow, kappa, found.Slope, found.Curvature, studyLength) with
        {
            CurvatureNoise = found.CurvatureNoise,
            EighthOrderCurvature = found.EighthOrder,
            ThirdDerivative = found.Third,
            KappaSlope = KappaSlope.Of(x, [.. rows.Select(KappasByDensity)], cutoff.Octave),
            LaneChangeRate = LaneChanges.Rate(rows, centre.Ring),
            KappaCutoff = KappaCutoff.CutoffOf(cutoff.Octave),
            KappaByCutoff =
                [.. cutoff.ByOctave.Select((sum, i) => new CurvePoint(KappaCutoff.CutoffOf(i), sum, double.NaN))],
            FlowByDensity = [.. x.Zip(found.Flows, (at, y) => new CurvePoint(at, y, double.NaN))],
        };
    }
}
