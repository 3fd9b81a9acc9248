using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Runs.Format1;

/// <summary>The coefficients, as far as the later stages were planned from them.</summary>
internal static class CoefficientAnalysis
{
    private const double FalseAlarmRate = 1e-4;

    /// <summary>The estimates, and whether the runs seem to have reached one stationary state.</summary>
    public static (Coefficients Found, bool IsStationary) Analyse(
        CoefficientRuns runs, IReadOnlyList<Sums> sums, double density)
    {
        CoefficientSizes plan = runs.Plan;
        if (runs.Densities.Count == 1)
            return (new Coefficients(), false);

        double[][] ladders = [.. sums.Select(runs.Centre.Kappas)];
        KappaCutoff cutoff = KappaCutoff.Choose(ladders, int.MaxValue);
        Coefficients found = At(runs, sums, cutoff, density);
        double spread = found.Scaling.Width(plan.Relax);
        if (spread < 0.7 * plan.Length && !runs.Centre.StartsExactly)
        {
            int rungs = Enumerable.Range(0, ladders[0].Length)
                .Count(rung => 4 * WindowSums.Width(rung) <= Math.Max(spread, 128));
            cutoff = KappaCutoff.Choose(ladders, rungs);
            found = At(runs, sums, cutoff, density);
        }

        double[] fromJam = runs.Jammed is { } jammed && plan.Relax >= 10.0 * plan.Length
            ? [.. sums.Select(jammed.Flow)]
            : [];
        bool settled = runs.Centre.StartsExactly || IsSettled([.. sums.Select(runs.Centre.BlockFlows)], fromJam);
        bool converged = cutoff.Converged || !sums.SelectMany(runs.Centre.BlockFlows).Distinct().Skip(1).Any();
        return (found, settled && converged);
    }

    private static Coefficients At(CoefficientRuns runs, IReadOnlyList<Sums> sums, KappaCutoff cutoff, double density)
    {
        double[] densities = [.. runs.Densities.Select(run => run.Ring.Density)];
        double[][] rows =
        [
            .. sums.Select(unit => runs.Densities.Select(run => run.Flow(unit))
                .Concat(runs.Densities.Select(run => run.Kappas(unit)[cutoff.Rung])).ToArray()),
        ];
        (Estimate flow, Estimate velocity, Estimate curvature) =
            new FlowDerivatives(densities, runs.Plan.Length).Estimate(rows, density, cutoff.Kappa);
        int centre = densities.Length + CoefficientRuns.Reach;
        double slope = rows.Average(row => row[centre + 1] - row[centre - 1]) / (2 * (densities[1] - densities[0]));
        return new Coefficients
        {
            Flow = flow,
            Kappa = cutoff.Kappa + (slope * (density - runs.Centre.Ring.Density)),
            CollectiveVelocity = velocity,
            Curvature = curvature,
        };
    }

    private static bool IsSettled(double[][] blockFlows, double[] flowsFromJam)
    {
        int runs = blockFlows.Length, blocks = blockFlows[0].Length, freedom = Math.Min(runs, 64) - 1;
        if (runs < 2)
            return true;

        double[] flows = [.. blockFlows.Select(run => run.Average())];
        Estimate flow = Jackknife.Mean(flows), drift = Jackknife.Mean(blockFlows.Select(run => run[^1] - run[0]));
        double relevant = 1e-3 * flow.Value;
        double errors = Brent.FindRoot(
            t => (2 * StudentT.CDF(0, 1, freedom, -t)) - FalseAlarmRate, 1, 1 / FalseAlarmRate, 1e-12, 200);
        double between = flows.Variance(), within = blockFlows.Average(run => run.Variance()) / blocks;
        Estimate gap = flowsFromJam.Length == 0 ? default : Jackknife.Mean(flowsFromJam) - flow;

        bool drifts = drift.IsBeyond(errors) && Math.Abs(drift.Value) > relevant;
        bool disagree = Math.Sqrt(between) > relevant
            && (within == 0
                || FisherSnedecor.CDF(runs - 1, runs * (blocks - 1), between / within) > 1 - FalseAlarmRate);
        bool remembersJam = gap.IsBeyond(errors) && Math.Abs(gap.Value) > 0.02 * flow.Value;
        return !(drifts || disagree || remembersJam);
    }
}
