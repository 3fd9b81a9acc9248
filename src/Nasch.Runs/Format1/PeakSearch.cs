using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Runs.Format1;

/// <summary>Finds ρ* = argmax E: a scan of all densities, then polynomials through finer and finer grids.</summary>
internal sealed class PeakSearch(Job job, Model model, double effort, Func<IReadOnlyList<Sums>> lastSums)
{
    private const double ScanRatio = 1.12,
        ScanShare = 0.2;
    private const int Reach = 6,
        Realisations = 16,
        MostZooms = 3;

    private readonly StreamKey key = StreamKey.Of(job.Seed, (model with { Density = 0 }).StreamName);
    private readonly double seconds = 16 * effort;
    private int zooms = 1;

    public Estimate Density { get; private set; } = Estimate.Unknown;

    public IEnumerable<Stage> Stages()
    {
        if (Obstacles.AreEvident(model with { Density = 0.5 }, null))
            yield break;

        int length = (Chains.IsCarByCar(model, job.Kernel) ? 150 : 750) * (model.Vmax + 1);
        double lowest = 0.3 / (model.Vmax + 1);
        int[] cars =
        [
            .. Enumerable
                .Range(0, (int)Math.Log(0.95 / lowest, ScanRatio))
                .Select(i => (int)Math.Round(length * lowest * Math.Pow(ScanRatio, i))),
        ];
        (StationaryRun[] runs, Stage stage) = Plan(0, length, cars, 2, ScanShare * seconds);
        yield return stage;

        (double centre, double breadth, Scaling scaling) = PeakFit.Brightest(runs, lastSums());
        double step = Math.Min(Math.Max(breadth / 9, 0.25 * (ScanRatio - 1) * centre), 0.25 / Reach);
        for (; scaling.E > 0; zooms++, step /= 2.5)
        {
            double share = (1 - ScanShare) * seconds;
            double PerLeg(int cells) =>
                share
                / Realisations
                / ((2 * Reach) + 1)
                / new Ring(model with { Density = centre }, job.Kernel, cells).StepSeconds;
            int ring = Math.Max(
                length,
                RoundNumbers.Choose(RoundNumbers.Lengths, 1e6, cells =>
                    4 * scaling.TimeToSpread(cells) <= PerLeg(cells)));
            int carStep = Math.Max((int)Math.Round(step * ring), 1);
            int middle = Math.Clamp(
                (int)Math.Round(centre * ring),
                (Reach * carStep) + 1,
                ring - (Reach * carStep) - 1);
            (runs, stage) = Plan(
                zooms,
                ring,
                [.. Enumerable.Range(-Reach, (2 * Reach) + 1).Select(i => middle + (i * carStep))],
                Realisations,
                share);
            yield return stage;

            (Density, bool resolved) = PeakFit.Locate(runs, lastSums());
            if (resolved || zooms == MostZooms || !Density.IsKnown)
                yield break;
            centre = Density.Value;
        }
    }

    private (StationaryRun[] Runs, Stage Stage) Plan(int round, int length, int[] cars, int units, double share)
    {
        StationaryRun[] runs =
        [
            .. cars.Select(count => new Ring(model, job.Kernel, length, count))
                .Select(ring =>
                {
                    double steps = share / units / cars.Length / ring.StepSeconds;
                    return new StationaryRun(Words.Of($"cars{ring.CarsPerLane}"), ring, (long)(steps / 4), 0.7 * steps);
                }),
        ];
        ChainPlan[] chains = StationaryRun.Chains(runs, key.For(Purpose.Search, round).ForEachUnit(Purpose.Search));
        string name = round == 0 ? SeriesNames.Scan : SeriesNames.Zoom(round);
        return (runs, new(name, Phase.Search, units, runs[runs.Length / 2].Ring, chains) { Budget = share });
    }
}
