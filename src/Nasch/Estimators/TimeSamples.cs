using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Statistics;

namespace Nasch.Estimators;

/// <summary>What was measured at one time, as the <see cref="Jackknife.Means"/> over realisations.</summary>
/// <param name="Grid">Where it was sampled.</param>
/// <param name="Ring">The ring it was sampled on.</param>
/// <param name="Structure">
/// The ring's S at each lag, smoothed over the two bins whose counts were multiplied. Empty if it was not measured.
/// </param>
/// <param name="Current">How often the cars that crossed the characteristic numbered n₀, n₀ + 1 and so on.</param>
/// <param name="LowestCount">n₀.</param>
internal sealed record TimeSamples(
    LagGrid Grid,
    Ring Ring,
    double[][] Structure,
    double[][] Current,
    long LowestCount = 0)
{
    /// <summary>How much of the conserved quantity, per lane, one count of the current is.</summary>
    public double Unit { get; private init; } = 1.0 / Ring.Model.Lanes;

    /// <summary>The samples of a multiple of the density.</summary>
    public TimeSamples Scaled(double factor) => this with
    {
        Unit = factor * Unit,
        Structure = Array.ConvertAll(Structure, mean => Array.ConvertAll(mean, value => factor * factor * value)),
    };

    /// <summary>The samples of each time of a series, in rising order.</summary>
    public static TimeSamples[] Of(Series series) =>
        [.. GridsOf(series).Select(grid => From(series.Rows, grid, (Ring)series.First.System, OriginsOf(series)))];

    public static IReadOnlyList<LagGrid> GridsOf(Series series) =>
    [
        .. series.First.Chains[0].Observers
            .SelectMany(plan => (plan as ObserverPlan.Dynamics)?.Grids ?? (plan as ObserverPlan.Growth)?.Grids ?? [])
            .OrderBy(grid => grid.Time),
    ];

    /// <summary>The origins of S in each realisation of a stationary series, over all its passes.</summary>
    public static int OriginsOf(Series series) => series.Passes.Sum(pass =>
        pass.Chains[0].Observers.OfType<ObserverPlan.Dynamics>().FirstOrDefault()?.Origins.Count ?? 0);

    public static TimeSamples From(IReadOnlyList<Sums> realisations, LagGrid grid, Ring ring, int origins)
    {
        string current = TwoTimeSums.CurrentName(grid),
            products = TwoTimeSums.ProductsName(grid);
        (long lowest, int length) = Histogram.Range(realisations, current);
        double density = grid.Mode is { } mode
            ? (double)mode.Of(ring.Count(ring.Parts.Kinds[0]), ring.Cars) / ring.Length / ring.Model.Lanes
            : ring.Density;
        return new(
            grid,
            ring,
            realisations[0].Arrays.ContainsKey(products)
                ? Correlations(realisations, products, grid, ring, origins, density * density)
                : [],
            Jackknife.Means([.. realisations.Select(sums => Histogram.Spread(sums, current, lowest, length))]),
            lowest);
    }

    /// <summary>
    /// The paper's S(x, t) = ⟨n(x, t) n(0, 0)⟩ − ρ² per cell and lane, from the products of the cars in two bins.
    /// </summary>
    public static double[][] Correlations(
        IReadOnlyList<Sums> realisations,
        string name,
        LagGrid grid,
        Ring ring,
        int origins,
        double productOfMeans)
    {
        double cells = (double)grid.Bin * ring.Model.Lanes,
            terms = (double)origins * grid.BinsOn(ring.Length) * ring.Copies;
        return Jackknife.Means([
            .. realisations.Select(sums =>
                Array.ConvertAll(sums[name], sum => (sum / terms / (cells * cells)) - productOfMeans)),
        ]);
    }
}
