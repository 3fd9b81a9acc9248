using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Estimators;

/// <summary>
/// When two lanes forget which is which, as in the paper's last figure. With s and d the half sum and the half
/// difference of the lanes, S on one lane is ⟨s s⟩ + ⟨d d⟩, and across the two it is ⟨s s⟩ − ⟨d d⟩.
/// </summary>
internal static class LaneMixing
{
    /// <summary>Both curves at each time of a series.</summary>
    public static IEnumerable<LaneResult> Of(Series series, Coefficients coefficients) =>
        TimeSamples.GridsOf(series).Where(grid => grid.HasStructure).Select(grid =>
            Compare(series.Rows, grid, (Ring)series.First.System, TimeSamples.OriginsOf(series), coefficients));

    /// <summary>The first time from which on the curves stay together, or null if they do not.</summary>
    public static int? MeetingTime(IReadOnlyList<LaneResult> times) =>
        times.Reverse().TakeWhile(time => time.HaveMet).LastOrDefault()?.Time;

    private static LaneResult Compare(
        IReadOnlyList<Sums> realisations,
        LagGrid grid,
        Ring ring,
        int origins,
        Coefficients coefficients)
    {
        TimeSamples total = TimeSamples.From(realisations, grid, ring, origins);
        double[][] differences = TimeSamples.Correlations(
            realisations,
            TwoTimeSums.LaneDifferenceName(grid),
            grid,
            ring,
            origins,
            0);
        var analysis = new StructureAnalysis(total, coefficients);
        IReadOnlyList<CurvePoint> Curve(int sign) =>
            new StructureAnalysis(
                total with
                {
                    Structure =
                    [
                        .. total.Structure.Zip(differences, (s, d) => s.Zip(d, (a, b) => a + (sign * b)).ToArray()),
                    ],
                },
                coefficients)
                .Result()
                .Collapse;

        double[][] gaps =
        [
            .. differences.Select(mean =>
                Array.ConvertAll(analysis.Collapse(mean, coefficients.Scaling), bin => 2 * bin)),
        ];
        return new(
            grid.Time,
            Curve(1),
            Curve(-1),
            Jackknife.Combine(gaps.Select(gap => StructureAnalysis.BinWidth * gap.Sum(Math.Abs))),
            StructureAnalysis.NoiseArea(Jackknife.CombineEach(gaps)));
    }
}
