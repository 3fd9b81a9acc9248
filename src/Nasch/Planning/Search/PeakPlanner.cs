using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Estimators.Open;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>Plans the search for ρ* = argmax E: a scan of all densities, then finer and finer grids round it.</summary>
internal sealed class PeakPlanner(JobPoint point)
{
    // The scan's densities rise by this factor, from well inside free flow to a nearly full road.
    private const double ScanRatio = 1.12, LowestShareOfCapacity = 0.3, HighestDensity = 0.95;

    // Cars that are slow to leave a jam lower the capacity: beyond this chance of slowing down, so does the scan.
    private const double HighChance = 0.5;

    // The scan only has to find the right neighbourhood, so it gets little of the work and few realisations.
    private const double ScanShare = 0.2;
    private const int ScanRealisations = 2, Realisations = 16;

    // Cells in the scan's ring for each unit of vmax + 1, which puts some hundreds of cars on it near ρ*.
    private const int ScanCells = 750, ScanCellsIfCarByCar = 150;

    // A grid has this many densities on either side, and spans 4/3 of the peak's breadth.
    private const int Reach = 6, Densities = (2 * Reach) + 1, StepsInBreadth = 9;

    // A grid too coarse for the peak is followed by one this much finer.
    private const double Refinement = 2.5;
    private const int MostZooms = 3;

    // The row round the largest flow spans a step of the scan, and a little more, on either side.
    private const double TopSpacing = 0.025;

    private const double RelaxShare = 0.25, MeasuredShare = 0.7;

    private readonly Model model = point.Model;
    private readonly int scanLength =
        (point.WantsShortRings ? ScanCellsIfCarByCar : ScanCells) * FreeSpacing(point.Model);

    private readonly double zoomSeconds = (1 - ScanShare) * point.Budget.PeakSearch;

    /// <summary>The grids that have been run to their end, from the coarsest.</summary>
    public static Series[] Zooms(History history) =>
    [
        .. Enumerable.Range(1, MostZooms).Select(zoom => history.Find(SeriesNames.Zoom(zoom))).OfType<Series>()
            .Where(series => series.Rows.Count >= series.First.Units),
    ];

    public static Estimate Density(History history) => Zooms(history) is [.., var finest]
        ? PeakFit.Locate(StationarySamples.Of(finest), finest.Rows).Density
        : Estimate.Unknown;

    public Round Plan(History history)
    {
        if (Obstacles.Evident(model with { Density = 0.5 * model.FullDensity }, null) is not null)
            return Round.End;
        if (history.Find(SeriesNames.Scan) is not { } scan)
            return new([Scan(ScanShare * point.Budget.PeakSearch)], Phase.Search, zoomSeconds);

        if (PeakFit.Highest(StationarySamples.Of(scan), scan.Rows) is not var (centre, breadth, scaling))
            return Round.End;
        Series[] zooms = Zooms(history);
        if (zooms is [.., var last])
        {
            (Estimate density, bool resolved) = PeakFit.Locate(StationarySamples.Of(last), last.Rows);
            int affordable = (int)Math.Round(last.First.Units * zoomSeconds / last.First.Budget);
            if (resolved || zooms.Length == MostZooms || !density.IsKnown)
                return new(Continuation.Stages(last, affordable));
            double finer = Step(centre, breadth, zooms.Length);
            return new([Zoom(zooms.Length + 1, density.Value, finer, scaling)], Phase.Search);
        }

        return new([Zoom(1, centre, Step(centre, breadth, 0), scaling)], Phase.Search);
    }

    private static int FreeSpacing(Model model) => model.Vmax + model.Kinds[0].Length;

    /// <summary>No finer than a quarter of the scan's, and with room for the grid on any road.</summary>
    private double Step(double centre, double breadth, int refinements) =>
        Math.Min(Math.Max(breadth / StepsInBreadth, 0.25 * (ScanRatio - 1) * centre), 0.25 * model.FullDensity / Reach)
        / Math.Pow(Refinement, refinements);

    /// <summary>The flow and κ at all densities.</summary>
    public Stage Scan(double seconds)
    {
        double leaving = 1 - (model.Rule.Sliced(model)?.Coins.Select(coin => coin.P) ?? [model.UsesP0 ? model.P0 : 0])
            .Append(model.P).Max();
        double share = LowestShareOfCapacity * Math.Min(leaving / (1 - HighChance), 1);
        double lowest = Math.Max(share / FreeSpacing(model), 2.0 / scanLength);
        IEnumerable<int> cars = Enumerable.Range(
            0, (int)Math.Log(HighestDensity * model.FullDensity / lowest, ScanRatio))
            .Select(i => (int)Math.Round(scanLength * lowest * Math.Pow(ScanRatio, i))).Distinct();
        return StageOf(0, scanLength, [.. cars], ScanRealisations, seconds);
    }

    /// <summary>A finer row round the scan's largest flow, as that zoom or as a series of its own.</summary>
    public Stage Top(Series scan, int? zoom, int units, double seconds)
    {
        int length = scan.First.System.Length;
        double best = RingCapacity.Flows(scan).MaxBy(at => at.Y.Value).X;
        Stage row = StageOf(zoom ?? MostZooms + 1, length, Row(length, best, TopSpacing * best), units, seconds);
        return zoom is null ? row with { Series = SeriesNames.Top } : row;
    }

    private Stage Zoom(int number, double centre, double step, Scaling scaling)
    {
        double StepsEach(int length) =>
            zoomSeconds / Realisations / Densities / point.AtDensity(centre).Ring(length).StepSeconds;
        int length = Math.Max(
            scanLength,
            RoundNumbers.Choose(RoundNumbers.Lengths, 1e6, cells =>
                scaling.TimeToSpread(cells) <= RelaxShare * StepsEach(cells)));
        return StageOf(number, length, Row(length, centre, step), Realisations, zoomSeconds);
    }

    /// <summary>The cars of evenly spaced densities round a centre, which moves if they would not fit.</summary>
    private int[] Row(int length, double centre, double step)
    {
        int carStep = Math.Max((int)Math.Round(step * length), 1);
        int spare = (Reach * carStep) + 1;
        int middle = Math.Clamp((int)Math.Round(centre * length), spare, (int)(length * model.FullDensity) - spare);
        return [.. Enumerable.Range(-Reach, Densities).Select(i => middle + (i * carStep))];
    }

    /// <summary>Rings with these numbers of cars: the scan for the number 0, and else that zoom.</summary>
    private Stage StageOf(int number, int length, int[] cars, int units, double seconds)
    {
        StreamKey key = point.AtDensity(0).Key.For(Purpose.Search, number).ForEachUnit(Purpose.Search);
        Ring middle = point.Ring(length) with { CarsPerLane = cars[cars.Length / 2] };
        string name = number == 0 ? SeriesNames.Scan : SeriesNames.Zoom(number);
        return new(name, Phase.Search, units, middle, [.. cars.Select(Chain)]) { Budget = seconds };

        ChainPlan Chain(int count, int index)
        {
            Ring ring = middle with { CarsPerLane = count };
            double steps = seconds / units / cars.Length / ring.StepSeconds;
            string observer = Words.Of($"cars{count}");
            return StationaryChain.Plan(
                observer, ring, key.For(Purpose.Leg, index), (long)(RelaxShare * steps), MeasuredShare * steps);
        }
    }
}
