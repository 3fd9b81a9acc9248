using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>A sign of no single stationary state. It suggests phases, unless relaxing longer may lift it.</summary>
internal sealed record Objection(string Sentence, bool SuggestsPhases = true);

/// <summary>
/// Signs that runs have not reached one stationary state: Student's t for a drift and for a second start, and
/// Fisher's F = (variance between realisations) / (variance within them) for realisations that disagree.
/// </summary>
internal static class Stationarity
{
    private const double FalseAlarmRate = 1e-4;

    // Smaller differences in the flow are within the ring's own slow corrections, and change no coefficient.
    private const double RelevantShare = 1e-3;

    // The wave that a jam leaves behind dies slowly, and lowers the flow a little even on a healthy road.
    private const double RelevantShareFromJam = 0.02;

    /// <summary>From each realisation's flow in successive blocks, and any flows after a megajam.</summary>
    public static IEnumerable<Objection> Objections(double[][] blockFlows, double[] flowsFromJam)
    {
        int runs = blockFlows.Length, blocks = blockFlows[0].Length;
        if (runs < 2)
            yield break;

        double[] flows = [.. blockFlows.Select(run => run.Average())];
        Estimate flow = Jackknife.Mean(flows);
        double errors = AlarmingErrors(Math.Min(runs, 64) - 1);
        bool Matters(Estimate change, double share) =>
            change.IsBeyond(errors) && Math.Abs(change.Value) > share * flow.Value;

        Estimate drift = Jackknife.Mean(blockFlows.Select(run => run[^1] - run[0]));
        string drifts = $"The flow drifts by {drift} during the measurement, so the road is not stationary.";
        if (Matters(drift, RelevantShare))
            yield return new(drifts, SuggestsPhases: false);

        double between = flows.Variance(), within = blockFlows.Average(run => run.Variance()) / blocks;
        bool IsBeyondChance() =>
            within == 0 || FisherSnedecor.CDF(runs - 1, runs * (blocks - 1), between / within) > 1 - FalseAlarmRate;
        string range = Words.Of($"from {flows.Min():G4} to {flows.Max():G4}");
        if (Math.Sqrt(between) > RelevantShare * flow.Value && IsBeyondChance())
            yield return new($"Realisations disagree: their flows range {range}, far more than each one varies.");

        Estimate fromJam = flowsFromJam.Length == 0 ? Estimate.Unknown : Jackknife.Mean(flowsFromJam);
        if (Matters(fromJam - flow, RelevantShareFromJam))
            yield return new($"Starts disagree: the flow is {flow} from equal spacing and {fromJam} from one jam.");
    }

    // StudentT.InvCDF looks no further than 800, which the quantile passes at one degree of freedom.
    private static double AlarmingErrors(int freedom) =>
        Brent.FindRoot(t => (2 * StudentT.CDF(0, 1, freedom, -t)) - FalseAlarmRate, 1, 1 / FalseAlarmRate, 1e-12, 200);
}
