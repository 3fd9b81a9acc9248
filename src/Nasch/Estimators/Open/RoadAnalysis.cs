using Nasch.Models;
using Nasch.Observables.Open;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using static Nasch.Estimators.Open.RoadSamples;

namespace Nasch.Estimators.Open;

/// <summary>The traffic of an open road, from its counting lines, profiles and clocks.</summary>
internal sealed class RoadAnalysis(RoadSamples samples, Settling settling, ulong seed)
{
    private const string Profile = ProfileObserver.Name, Lines = SeriesNames.Road;

    // The end of a run is set against its beginning at this many errors.
    private const double DriftErrors = 5;

    private readonly OpenRoad road = samples.Road;
    private readonly Delays delays = new(samples, seed);
    private readonly long frames = samples.Common(Profile, ProfileObserver.Frames);

    /// <summary>Whether the roads gained or lost cars while they were measured.</summary>
    public bool Drifts => road.Layout.Ramps.Select(ramp => samples.PerStep(Lines, ramp.Cell, LineObserver.Joined))
        .Aggregate(
            Passing(0).Zip(Passing(road.Length), (entered, left) => entered - left),
            (gained, joined) => gained.Zip(joined, (a, b) => a + b)) is var rows
        && !(Mean([.. rows]) * samples.Common(Lines, LineObserver.Steps)).IsWithin(1, DriftErrors);

    public RoadResult Result()
    {
        int edge = 2 * road.Length / 5;
        return new(road, settling)
        {
            Flow = Settled(Counted(road.Length)),
            Inflow = Settled(Counted(0)),
            MeanDensity = Settled(Cars(0, road.Length)),
            BulkDensity = Settled(Cars(edge, road.Length - (2 * edge))),
            Measured = (samples.Common(Lines, LineObserver.Steps), samples.Rows * samples.CopiesInRow),
            Densities = ByCell(cell => Settled(Cars(cell, 1))),
            Speeds =
                ByCell(cell => Ratio(
                    samples.Each(Profile, ProfileObserver.Speeds, cell, per: frames), Cars(cell, 1)(samples))),
            Detectors = [.. road.Layout.Detectors.Select(cell => (cell, Detector(cell + 1)))],
            Ramps =
            [
                .. road.Layout.Ramps.Select(ramp =>
                    (ramp.Cell, Settled(Counted(ramp.Cell, LineObserver.Joined)) * road.Model.Lanes)),
            ],
            Travel = TripTimes.Of(samples),
            Greens = [.. road.Layout.Lights.Select(GreensOf).OfType<Greens>()],
            Cycle = samples.Series.Observers<ObserverPlan.Profile>().First().Grid is { } grid ? Through(grid) : null,
        };
    }

    /// <summary>The cars that passed a line from frame to frame, as the current over some time.</summary>
    /// <remarks>A time that is not shown, and so serves the limits alone, is one whose grid has no reach.</remarks>
    public static TimeSamples AsCurrent(RoadSamples samples, string observer, int time, bool isShown = true)
    {
        (double[][] means, long lowest) = samples.Histograms(observer);
        return new(
            new(time, 0, 1, isShown ? 2 : 0), new(samples.Road.Model, samples.Road.Kernel, 1, 0), [], means, lowest);
    }

    /// <summary>Where the road has not relaxed, the truth lies anywhere between its two starts.</summary>
    private Estimate Settled(Func<RoadSamples, double[]> rows) =>
        Mean(rows(samples)).Widened(settling.IsRelaxed ? 0 : rows(samples.StartsApart).Average());

    private static Func<RoadSamples, double[]> Counted(int cell, string count = LineObserver.Passed) =>
        of => of.PerStep(Lines, cell, count);

    private double[] Passing(int cell) => Counted(cell)(samples);

    private Func<RoadSamples, double[]> Cars(int first, int cells) =>
        of => of.Each(Profile, ProfileObserver.Cars, first, cells, (double)frames * cells);

    private CurvePoint[] ByCell(Func<int, Estimate> of) =>
        [.. Enumerable.Range(0, road.Length).Select(cell => new CurvePoint(cell, of(cell), double.NaN))];

    private DetectorReading<Estimate> Detector(int line) => new(
        Settled(Counted(line)),
        Settled(Counted(line, LineObserver.Occupied)),
        Ratio(samples.PerStep(Lines, line, LineObserver.Speeds), Passing(line)));

    private Greens? GreensOf(Light light) => CountOf(SeriesNames.Greens(light.Cell)) is { } cars
        ? new(
            light,
            cars,
            CountOf(SeriesNames.Queue(light.Cell)) ?? CarCount.Unknown,
            delays.At(light),
            TripTimes.Of(samples, light.Cell))
        : null;

    private CarCount? CountOf(string observer)
    {
        (double[][] means, long lowest) = samples.Histograms(observer);
        Estimate Moment(Func<Moments, double> of) => Jackknife.Combine(means.Select(Moments.OfLattice).Select(of));
        return means[0].Length == 0 ? null : new(
            Moment(moments => moments.Mean) + lowest,
            Moment(moments => moments.Variance),
            Moment(moments => moments.Skewness),
            [.. Shares(means).Select((share, cars) => new CurvePoint(lowest + cars, share, double.NaN))]);
    }

    private CycleProfile Through(CycleGrid grid)
    {
        // Item i of n goes to the bin ⌊i · bins / n⌋.
        static int[] Edges(int items, int bins) =>
            [.. Enumerable.Range(0, bins + 1).Select(bin => (int)((((long)bin * items) + bins - 1) / bins))];
        static double[] Middles(int[] edges) => [.. edges.Zip(edges.Skip(1), (from, to) => (from + to - 1) / 2.0)];

        int[] cells = Edges(road.Length, grid.Places);
        double[] steps = Middles(Edges(road.Layout.Cycle, grid.Phases));
        Estimate Over(string part, int phase, int place, int places) => Settled(of => of.Each(
            Profile,
            ProfileObserver.InCycle + part,
            (phase * grid.Places) + place,
            places,
            (double)samples.Common(Profile, ProfileObserver.InCycle + ProfileObserver.Frames, phase)
                * (cells[place + places] - cells[place])));
        Estimate[][] Map(string part) =>
        [
            .. steps.Select((_, phase) =>
                Enumerable.Range(0, grid.Places).Select(place => Over(part, phase, place, 1)).ToArray()),
        ];
        CurvePoint[] Whole(string part) =>
            [.. steps.Select((step, phase) => new CurvePoint(step, Over(part, phase, 0, grid.Places), double.NaN))];

        const string Count = ProfileObserver.Cars, Speed = ProfileObserver.Speeds;
        return new(steps, Middles(cells), Map(Count), Map(Speed), Whole(Count), Whole(Speed));
    }
}
