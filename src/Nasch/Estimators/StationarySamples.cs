using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;

namespace Nasch.Estimators;

/// <summary>
/// Reads what a <see cref="StationaryObserver"/> measured on one ring, from the sums of a realisation.
/// </summary>
/// <param name="Name">The observer's name.</param>
/// <param name="Ring">The ring.</param>
/// <param name="Start">How its chain began.</param>
/// <param name="BlockSteps">The steps in each block, over all passes.</param>
/// <param name="Frames">The frames taken, over all passes.</param>
internal sealed record StationarySamples(string Name, Ring Ring, StartPlan Start, long BlockSteps = 0, long Frames = 0)
{
    /// <summary>The steps that were discarded before the first block.</summary>
    public long Relax { get; private init; }

    /// <summary>What it counts, or null for all vehicles.</summary>
    public Kind? Kind { get; private init; }

    public bool StartsExactly => Start is StartPlan.Arranged { Arrangement: Arrangement.Stationary };

    public bool StartsJammed => Start is StartPlan.Arranged { Arrangement: Arrangement.Megajam };

    /// <summary>One for each chain of a series that has such an observer, in order.</summary>
    public static StationarySamples[] Of(Series series, Kind? kind = null) =>
    [
        .. from chain in series.First.Chains.Index()
           let passes = series.Observers<ObserverPlan.Stationary>(chain.Index)
               .Where(pass => pass.Of == kind?.Plural).ToArray()
           where passes.Length > 0
           select new StationarySamples(
               passes[0].Name,
               (Ring)chain.Item.System,
               chain.Item.Start,
               passes.Sum(pass => pass.Schedule.BlockSteps),
               passes.Sum(pass => pass.Schedule.Frames))
           { Relax = passes[0].Schedule.Relax, Kind = kind },
    ];

    /// <summary>j_L = distance driven / (L · steps) in each block. It is a count, with no sampling error.</summary>
    public double[] BlockFlows(Sums sums) =>
        [.. sums[StationaryObserver.DistancesName(Name)].Select(distance => Ring.Flow(distance, BlockSteps))];

    public double Flow(Sums sums) => BlockFlows(sums).Average();

    /// <summary>The sum for κ in each octave of <see cref="WindowSums"/>.</summary>
    public double[] Kappas(Sums sums) => WindowSums.Kappas(
        [.. sums[StationaryObserver.WindowsName(Name)].Select(total => (double)total / Frames / Ring.Copies)],
        Ring.Length,
        Ring.Model.Lanes,
        (double)Ring.Count(Kind) / Ring.Model.Lanes);

    /// <summary>D, where there is no flow: the distance driven in t steps then has the variance 2 D κ L t.</summary>
    public double Diffusivity(IReadOnlyList<Sums> rows, double kappa) =>
        rows.SelectMany(BlockFlows).Average(flow => flow * flow) * Ring.Length * BlockSteps / (2 * kappa);
}
