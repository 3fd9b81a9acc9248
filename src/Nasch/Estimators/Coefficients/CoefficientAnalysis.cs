using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// From the flows and the correlations at nearby densities to the coefficients of the infinite road. It checks that
/// the runs were stationary, and decides where the sums for κ stop. A subclass differentiates the flows.
/// </summary>
internal abstract class CoefficientAnalysis(Series series)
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

    private readonly StationarySamples? jammed = Array.Find(StationarySamples.Of(series), run => run.StartsJammed);

    protected IReadOnlyList<Sums> Realisations => series.Rows;

    /// <summary>All vehicles on each ring, but for the check from a megajam.</summary>
    protected StationarySamples[] Runs { get; } = [.. StationarySamples.Of(series).Where(run => !run.StartsJammed)];

    /// <summary>The counts on one ring whose correlations are summed for κ. The last is of all vehicles.</summary>
    protected abstract StationarySamples[] Counts { get; }

    /// <summary>What the last attempt found, read in the light of the earlier ones and of drivers' traits.</summary>
    public static HydroFindings Analyse(History history, Func<Series, CoefficientAnalysis> analysisOf)
    {
        Series[] attempts = [.. history.Attempts(SeriesNames.Coefficients).Reverse()];
        HydroFindings found = analysisOf(attempts[0]).Analyse();
        Traits? traits = Traits.Of(history);

        // Rings with other mixtures of drivers disagree, and slow drivers gather queues. Neither is a sign of phases.
        if (traits is { AreKept: true })
            return found with { Objections = [$"{traits}"], KeepsTraits = true, RingsWithPhases = 0 };
        found = found with { Coefficients = found.Coefficients with { MemoryTime = traits?.MemoryTime ?? 0 } };
        if (found.RingsWithPhases == 0)
            return found;

        // Long correlations look like phases on a ring that is too short for them.
        IEnumerable<Series> alike = attempts.Skip(1).TakeWhile(one => analysisOf(one).Analyse().RingsWithPhases > 0);
        int[] rings = [.. alike.Append(attempts[0]).Select(one => one.First.System.Length).Distinct().Order()];
        string reading = rings.Length > 1
            ? $"This persists on rings of {string.Join(", ", rings)} cells: "
                + "the road is metastable, or separates into phases."
            : "One ring cannot tell whether that lasts. More effort, with the ring left open, tries longer ones.";
        return found with { Objections = [.. found.Objections, reading], RingsWithPhases = rings.Length };
    }

    /// <summary>For one density, with T_relax given for a ring of the study's length.</summary>
    public static HydroFindings Analyse(History history, double density, int studyLength) =>
        Analyse(history, attempt => new RowAnalysis(attempt, density, studyLength));

    /// <summary>
    /// The exact coefficients of a model, where they are known. Cars of N cells have the gaps of short ones at the
    /// density ρ / a, with a = 1 − (N − 1) ρ. With the index 1 for those,
    /// <code>j = a j₁    κ = a³ κ₁    j″ = j″₁ / a³</code>
    /// </summary>
    public static Coefficients? Exact(Model model, double density, int length)
    {
        if (!model.HasTasepGaps)
            return null;
        double tail = model.Kinds[0].Length - 1, a = 1 - (tail * density), dense = Math.Min(density / a, 1);
        var tasep = new Tasep(model.P, model.IsContinuous is true);
        (Scaling exact, double flow) = (tasep.Scaling(dense), tasep.Flow(dense));
        Estimate curvature =
            new(exact.Curvature / (a * a * a), 0), velocity = new((exact.Velocity / a) - (tail * flow), 0);
        double third = (tasep.ThirdDerivative(dense) / Math.Pow(a, 5)) + (3 * tail * curvature.Value / a);
        return Derived(new(a * flow, 0), new(a * a * a * exact.Kappa, 0), velocity, curvature, length) with
        {
            EighthOrderCurvature = curvature,
            ThirdDerivative = new(third, 0),
            KappaSlope = new((a * tasep.KappaSlope(dense)) - (3 * tail * a * a * exact.Kappa), 0),
        };
    }

    /// <summary>
    /// Adds E = |j″| √(2κ), Γ = 4 |j″| κ² and T_relax = L^(3/2) / E. κ and j″ come from different observables, and
    /// their errors add as independent.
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

    /// <summary>The coefficients, given where the sum stops for each of the <see cref="Counts"/>.</summary>
    /// <param name="cutoffs">Those sums.</param>
    /// <param name="unrelaxed">
    /// 1 / (2L′) − 1 / (2L), where their ring of L cells still has the flow of a shorter one, of L′. Otherwise 0.
    /// </param>
    protected abstract HydroFindings Fit(KappaCutoff[] cutoffs, double unrelaxed);

    private HydroFindings Analyse()
    {
        StationarySamples run = Counts[^1];
        double[][] blockFlows = [.. Realisations.Select(run.BlockFlows)];
        List<Objection> objections = run.StartsExactly ? [] : [.. Stationarity.Objections(blockFlows, FlowsFromJam())];
        Estimate ringFlow = Jackknife.Mean(Realisations.Select(run.Flow));
        if (Runs.Length == 1)
        {
            return new(new Coefficients { Flow = ringFlow })
            {
                Objections = [.. objections.Select(objection => objection.Sentence)],
                Warnings =
                    ["The ring has too few cars or holes to vary their number, so only its own flow was measured."],
            };
        }

        (HydroFindings found, KappaCutoff[] cutoffs, List<string> warnings) = FitWhereRelaxed(run);

        // A road with no noise left keeps the pattern that it started with, and its sum has nothing to converge to.
        bool isNoisy = blockFlows.SelectMany(flows => flows).Distinct().Count() > 1;
        KappaCutoff? rising = isNoisy ? Array.Find(cutoffs, cutoff => !cutoff.Converged) : null;
        int? reach = rising?.Reach;
        if (rising?.LastGrowth > PhaseGrowth && reach > LongestJam)
            objections.Add(new(Words.Of($"The sum for κ grows in proportion to its cutoff, out to {reach} cells.")));
        else if (rising is not null)
            warnings.Add(Words.Of($"Cars are correlated over more than {reach} cells, so κ may be much larger."));

        return found with
        {
            // The ring's correction assumes one homogeneous state.
            Coefficients = objections.Count > 0 ? found.Coefficients with { Flow = ringFlow } : found.Coefficients,
            Objections = [.. objections.Select(objection => objection.Sentence)],
            Warnings = [.. warnings, .. found.Warnings],
            KappaConverges = rising is null,
            RingsWithPhases = objections.Exists(objection => objection.SuggestsPhases) ? 1 : 0,
        };
    }

    /// <summary>
    /// After t steps, only lengths below the spread (E t)^(2/3) have relaxed. The sums for κ stay within it, and the
    /// flow is still that of a ring of twice the spread.
    /// </summary>
    private (HydroFindings, KappaCutoff[], List<string> Warnings) FitWhereRelaxed(StationarySamples run)
    {
        KappaCutoff[] Cutoffs(int octaves) =>
            [.. Counts.Select(count => KappaCutoff.Choose([.. Realisations.Select(count.Kappas)], octaves))];
        KappaCutoff[] cutoffs = Cutoffs(int.MaxValue);
        HydroFindings found = Fit(cutoffs, unrelaxed: 0);
        if (run.StartsExactly)
            return (found, cutoffs, []);

        int length = run.Ring.Length;
        double spread = found.Slowest.Width(run.Relax);
        bool isCut = spread < RelaxedShare * length;
        if (isCut)
        {
            cutoffs = Cutoffs(WindowSums.OctavesWithin(spread));
            found = Fit(cutoffs, unrelaxed: Math.Max((0.25 / Math.Max(spread, 1)) - (0.5 / length), 0));
        }

        double relaxationTime = found.Slowest.TimeToSpread(length);
        string warning = Words.Of($"The runs for the coefficients relaxed for {run.Relax} steps, too few beside ")
            + Words.Of($"T_relax = {relaxationTime:G2} on their ring of {length} cells. ")
            + (isCut ? "The sum for κ was kept short to match." : "Its longest wave may be a tenth too weak.");
        return (found, cutoffs, isCut || run.Relax < RelaxationTimes * relaxationTime ? [warning] : []);
    }

    /// <summary>Empty unless the jam had its time to dissolve.</summary>
    private double[] FlowsFromJam() => jammed is not null && jammed.Relax >= StepsPerCellToClearJam * jammed.Ring.Length
        ? [.. Realisations.Select(jammed.Flow)]
        : [];
}
