using Nasch.Models;
using Nasch.Observables;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>Coefficients, with what speaks against trusting them.</summary>
/// <param name="Coefficients">The estimates.</param>
/// <param name="Doubts">Signs that there is no single, homogeneous stationary state. They rule out a verdict.</param>
/// <param name="Warnings">Lesser limits, which the errors allow for.</param>
internal sealed record HydroFindings(
    Coefficients Coefficients,
    IReadOnlyList<string> Doubts,
    IReadOnlyList<string> Warnings);

/// <summary>From the sums of <see cref="CoefficientRuns"/> to the coefficients of the infinite road.</summary>
internal static class CoefficientAnalysis
{
    // On a healthy road a megajam dissolves, and its cars spread out, within this many steps for each cell.
    private const double StepsPerCellToClearJam = 10;

    /// <summary>At a density, with T_relax given for a ring of the study's length.</summary>
    public static HydroFindings Analyse(CoefficientRuns runs, double density, int studyLength)
    {
        IReadOnlyList<Sums> sums = runs.Stage.Finished;
        HydroPlan plan = runs.Plan;
        double[] fromJam =
            runs.Jammed is { } jammed && plan.Relax >= StepsPerCellToClearJam * plan.Length
                ? [.. sums.Select(jammed.Flow)]
                : [];
        List<string> doubts = runs.Centre.StartsExactly
            ? []
            : [.. Stationarity.Doubts([.. sums.Select(runs.Centre.BlockFlows)], fromJam)];
        if (runs.Densities.Count == 1)
        {
            return new(
                new Coefficients { Flow = Jackknife.Mean(sums.Select(runs.Centre.Flow)) },
                doubts,
                ["The ring has too few cars or holes to vary their number, so only its own flow was measured."]);
        }

        double[][] ladders = [.. sums.Select(runs.Centre.Kappas)];
        KappaCutoff cutoff = KappaCutoff.Choose(ladders, int.MaxValue);
        Coefficients found = Estimate(runs, cutoff, density, studyLength);

        List<string> warnings = [];
        double spread = found.Scaling.Width(plan.Relax);
        if (spread < 0.7 * plan.Length && !runs.Centre.StartsExactly)
        {
            // Only lengths below the spread have relaxed, and the flow is still that of a ring twice as long as it.
            int rungs = Enumerable
                .Range(0, ladders[0].Length)
                .Count(rung => 4 * WindowSums.Width(rung) <= Math.Max(spread, 128));
            cutoff = KappaCutoff.Choose(ladders, rungs);
            found = Estimate(runs, cutoff, density, studyLength);
            double excess = Math.Max((0.25 / Math.Max(spread, 1)) - (0.5 / plan.Length), 0);
            found = found with { Flow = found.Flow.Widened(found.Kappa.Value * found.Curvature.Value * excess) };
            warnings.Add(
                Words.Of(
                    $"The runs for the coefficients relaxed for {plan.Relax} steps, less than T_relax = "
                        + $"{found.Scaling.TimeToSpread(plan.Length):G2} on their ring of {plan.Length} cells. "
                        + $"The sum for κ was kept short to match."
                ));
        }

        // A road with no noise left keeps the pattern that it started with, and its sum has nothing to converge to.
        if (!cutoff.Converged && sums.SelectMany(runs.Centre.BlockFlows).Distinct().Skip(1).Any())
        {
            doubts.Add(
                "The sum for κ does not converge within the ring: correlations are too long, "
                    + "or the road separates into phases."
            );
        }

        // The ring's correction assumes one homogeneous state.
        if (doubts.Count > 0)
            found = found with { Flow = Jackknife.Mean(sums.Select(runs.Centre.Flow)) };
        return new(found, doubts, warnings);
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
            length);
    }

    /// <summary>
    /// Adds E, Γ and T_relax. κ and j″ come from different observables, and their errors add as independent.
    /// </summary>
    public static Coefficients Derived(Estimate flow, Estimate kappa, Estimate velocity, Estimate curvature, int length)
    {
        var scaling = new Scaling(kappa.Value, velocity.Value, curvature.Value);
        Estimate Propagate(double value, double kappaPower) =>
            double.IsFinite(value)
                ? new(
                    value,
                    value == 0 ? 0 : value * double.Hypot(curvature.RelativeError, kappaPower * kappa.RelativeError))
                : Statistics.Estimate.Unknown;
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

    private static Coefficients Estimate(CoefficientRuns runs, KappaCutoff cutoff, double density, int studyLength)
    {
        double[] densities = [.. runs.Densities.Select(run => run.Ring.Density)];
        double[][] rows =
        [
            .. runs.Stage.Finished.Select(sums =>
                (double[])
                    [
                        .. runs.Densities.Select(run => run.Flow(sums)),
                        .. runs.Densities.Select(run => run.Kappas(sums)[cutoff.Rung]),
                    ]),
        ];
        (Estimate flow, Estimate velocity, Estimate curvature, Estimate[] flows) = new FlowDerivatives(
            densities,
            runs.Plan.Length).Estimate(rows, density, cutoff.Kappa);

        // The ring's density is up to half a car from the one asked for.
        int centre = densities.Length + CoefficientRuns.Reach;
        double slope = rows.Average(row => row[centre + 1] - row[centre - 1]) / (2 * (densities[1] - densities[0]));
        Estimate kappa = cutoff.Kappa with
        {
            Value = cutoff.Kappa.Value + (slope * (density - runs.Centre.Ring.Density)),
        };

        return Derived(flow, kappa, velocity, curvature, studyLength) with
        {
            LaneChangeRate = LaneChanges.Rate(runs.Stage.Finished, runs.Centre.Ring),
            KappaCutoff = KappaCutoff.CutoffOf(cutoff.Rung),
            KappaByCutoff =
            [
                .. cutoff.ByRung.Select((sum, rung) => new CurvePoint(KappaCutoff.CutoffOf(rung), sum, double.NaN)),
            ],
            FlowByDensity = [.. densities.Zip(flows, (x, y) => new CurvePoint(x, y, double.NaN))],
        };
    }
}
