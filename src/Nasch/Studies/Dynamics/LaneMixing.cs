using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>
/// When two lanes forget which is which. That happens early and locally, so a small ring of its own will do.
/// </summary>
internal sealed class LaneMixing
{
    private const int Length = 10_000,
        Realisations = 16,
        Tau = 320;

    private static readonly int[] Times = [5, 10, 20, 40, 80, 160, 320, 640];

    private readonly Ring ring;
    private readonly LagGrid[] grids;
    private readonly int origins;
    private readonly Coefficients coefficients;

    public LaneMixing(Job job, Model model, Coefficients coefficients, double seconds, StreamKey key)
    {
        this.coefficients = coefficients;
        ring = new Ring(model, job.Kernel, Length);
        grids = [.. Times.Select(time => SamplingPlanner.Grid(coefficients.Scaling, time, Length, null))];
        double perUnit = seconds / Realisations;
        long relax = RoundNumbers.Up(
            Math.Min(coefficients.Scaling.TimeToSpread(Length), 0.2 * perUnit / ring.StepSeconds),
            JobRules.MaxSteps);
        double perOrigin = (Tau * ring.StepSeconds) + (SamplingPlanner.Looks(grids, ring, 1, Tau) * ring.LookSeconds);
        origins = (int)RoundNumbers.Up(0.8 * perUnit / perOrigin, JobRules.MaxOrigins);
        var schedule = new OriginSchedule(relax, Tau, origins);
        Stage = new Stage(Phase.Relaxation, Realisations, unit =>
            [SamplingRuns.LegOf(ring, key.For(Purpose.LaneMixing, unit), ring.EquallySpaced, schedule, grids)])
        {
            SumsName = "lane-mixing",
            Legend = [.. ring.Legend, ("origins", origins), ("tau", Tau), .. grids.SelectMany(grid => grid.Legend)],
        };
    }

    public Stage Stage { get; }

    /// <summary>The first time from which on the curves stay together, or null if they do not.</summary>
    public static int? MeetingTime(IReadOnlyList<LaneResult> times) =>
        times.Reverse().TakeWhile(time => time.HaveMet).LastOrDefault()?.Time;

    public static LaneResult Compare(
        IReadOnlyList<Sums> realisations,
        LagGrid grid,
        Ring ring,
        int origins,
        Coefficients coefficients)
    {
        // With s and d the half sum and half difference of the lanes, on-lane is <s s> + <d d>, and cross-lane <s s> −
        // <d d>.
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

    public IEnumerable<LaneResult> Results() =>
        Stage.Finished is { Count: > 0 } finished
            ? grids.Select(grid => Compare(finished, grid, ring, origins, coefficients))
            : [];
}
