using Nasch.Models;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Runs.Format1;

/// <summary>
/// The runs behind the coefficients. Each realisation visits nine equally spaced densities, and the central one a
/// second time from a megajam, as a check.
/// </summary>
internal sealed class CoefficientRuns
{
    /// <summary>Densities on either side of the centre.</summary>
    public const int Reach = 4;

    public const int Legs = (2 * Reach) + 2;

    private const double JamShare = 0.07;

    // Steps by distance from the centre. They follow the weights of the differences, which gives the least error.
    private static readonly double[] Shares = [1, 0.55, 0.14, 0.05, 0.035];

    public CoefficientRuns(CoefficientSizes plan, Model model, Kernel kernel, StreamKey key)
    {
        Plan = plan;
        var ring = new Ring(model, kernel, plan.Length, plan.Cars);
        int reach = plan.CarStep > 0 ? Reach : 0;
        Densities =
        [
            .. Enumerable
                .Range(-reach, (2 * reach) + 1)
                .Select(offset => new StationaryRun(
                    Words.Of($"cars{plan.Cars + (offset * plan.CarStep)}"),
                    ring with
                    {
                        CarsPerLane = plan.Cars + (offset * plan.CarStep),
                    },
                    plan.Relax,
                    plan.Steps * Shares[Math.Abs(offset)])
                {
                    CountsLaneChanges = offset == 0,
                }),
        ];
        Jammed = Centre.StartsExactly
            ? null
            : new StationaryRun("megajam", ring, plan.Relax, plan.Steps * JamShare, jammed: true);
        StationaryRun[] all = Jammed is null ? [.. Densities] : [.. Densities, Jammed];
        ChainPlan[] chains = StationaryRun.Chains(all, key.ForEachUnit(Purpose.Coefficients));
        Stage = new(SeriesNames.Coefficients, Phase.Coefficients, plan.Realisations, ring, chains)
        {
            CoefficientSizes = plan,
        };
    }

    /// <summary>The measured steps of one realisation, as a multiple of those at the centre.</summary>
    public static double TotalShare => (2 * Shares.Sum()) - Shares[0] + JamShare;

    public CoefficientSizes Plan { get; }

    /// <summary>In rising order; the centre alone if the ring leaves no room for neighbours.</summary>
    public IReadOnlyList<StationaryRun> Densities { get; }

    public StationaryRun Centre => Densities[Densities.Count / 2];

    /// <summary>Null where the stationary state is known, and there is nothing to check.</summary>
    public StationaryRun? Jammed { get; }

    public Stage Stage { get; }
}
