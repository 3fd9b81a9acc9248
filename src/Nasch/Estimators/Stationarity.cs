using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>
/// Signs that runs have not reached one stationary state: Student's t for a drift and for a second start, and
/// Fisher's F = (variance between realisations) / (variance within them) for realisations that disagree.
/// </summary>
internal static class Stationarity
{
    /// <summary>How the one objection begins that a longer relaxation alone may lift.</summary>
    public const string Drift = "The flow drifts";

    private const double FalseAlarmRate = 1e-4;

    // Smaller differences in the flow are within the ring's own slow corrections, and change no coefficient.
    private const double RelevantShare = 1e-3;

    // The wave that a jam leaves behind dies slowly, and lowers the flow a little even on a healthy road.
    private const double RelevantShareFromJam = 0.02;

    /// <summary>
    /// What speaks against it, given each realisation's flow in successive blocks, and any flows after a megajam.
    /// </summary>
    public static IEnumerable<string> Objections(IReadOnlyList<double[]> blockFlows, IReadOnlyList<double> flowsFromJam)
    {
        int runs = blockFlows.Count,
            blocks = blockFlows[0].Length;
        if (runs < 2)
            yield break;

        double[] flows = [.. blockFlows.Select(run => run.Average())];
        Estimate flow = Jackknife.Mean(flows);
        double relevant = RelevantShare * flow.Value;
        double errors = AlarmingErrors(Math.Min(runs, 64) - 1);

        Estimate drift = Jackknife.Mean(blockFlows.Select(run => run[^1] - run[0]));
        if (drift.IsBeyond(errors) && Math.Abs(drift.Value) > relevant)
            yield return $"{Drift} by {drift} during the measurement, so the road is not stationary.";

        double between = flows.Variance(),
            within = blockFlows.Average(run => run.Variance()) / blocks;
        if (
            Math.Sqrt(between) > relevant
            && (within == 0
                || FisherSnedecor.CDF(runs - 1, runs * (blocks - 1), between / within) > 1 - FalseAlarmRate))
        {
            yield return Words.Of(
                $"Realisations disagree: their flows range from {flows.Min():G4} to {flows.Max():G4}, "
                    + $"far more than each one varies."
            );
        }

        if (flowsFromJam.Count == 0)
            yield break;
        Estimate fromJam = Jackknife.Mean(flowsFromJam),
            gap = fromJam - flow;
        if (gap.IsBeyond(errors) && Math.Abs(gap.Value) > RelevantShareFromJam * flow.Value)
            yield return $"Starts disagree: the flow is {flow} from equal spacing and {fromJam} from one jam.";
    }

    // StudentT.InvCDF looks no further than 800, which the quantile passes at one degree of freedom.
    private static double AlarmingErrors(int freedom) =>
        Brent.FindRoot(t => (2 * StudentT.CDF(0, 1, freedom, -t)) - FalseAlarmRate, 1, 1 / FalseAlarmRate, 1e-12, 200);
}
