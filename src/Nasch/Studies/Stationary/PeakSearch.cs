using MathNet.Numerics;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>Finds ρ* = argmax E: a scan of all densities, then polynomials through finer and finer grids.</summary>
internal sealed class PeakSearch(Job job, Model model, double effort) : IPointStudy
{
    private const double ScanRatio = 1.12, ScanShare = 0.2;
    private const int Reach = 6, Realisations = 16, MostZooms = 3;

    private readonly StreamKey key = StreamKey.Of(job.Seed, (model with { Density = 0 }).StreamName);
    private readonly double seconds = 16 * effort;
    private int zooms = 1;

    public Estimate Density { get; private set; } = Estimate.Unknown;

    public double ExpectedSeconds => seconds * (ScanShare + ((1 - ScanShare) * zooms));

    public string? Sizes => null;

    public IEnumerable<Stage> Stages()
    {
        if (Obstacles.Evident(model with { Density = 0.5 }, null) is not null)
            yield break;

        int length = (Chains.IsCarByCar(model, job.Kernel) ? 150 : 750) * (model.Vmax + 1);
        double lowest = 0.3 / (model.Vmax + 1);
        int[] cars = [.. Enumerable.Range(0, (int)Math.Log(0.95 / lowest, ScanRatio)).Select(i => (int)Math.Round(length * lowest * Math.Pow(ScanRatio, i)))];
        (StationaryRun[] runs, Stage stage) = Plan(0, length, cars, 2, ScanShare * seconds);
        yield return stage;

        (double centre, double breadth, Scaling scaling) = Brightest(runs, stage.Finished);
        double step = Math.Min(Math.Max(breadth / 9, 0.25 * (ScanRatio - 1) * centre), 0.25 / Reach);
        for (; scaling.E > 0; zooms++, step /= 2.5)
        {
            double share = (1 - ScanShare) * seconds;
            double PerLeg(int cells) => share / Realisations / ((2 * Reach) + 1) / new Ring(model with { Density = centre }, job.Kernel, cells).StepSeconds;
            int ring = Math.Max(length, RoundNumbers.Choose(RoundNumbers.Lengths, 1e6, cells => 4 * scaling.TimeToSpread(cells) <= PerLeg(cells)));
            int carStep = Math.Max((int)Math.Round(step * ring), 1);
            int middle = Math.Clamp((int)Math.Round(centre * ring), (Reach * carStep) + 1, ring - (Reach * carStep) - 1);
            (runs, stage) = Plan(zooms, ring, [.. Enumerable.Range(-Reach, (2 * Reach) + 1).Select(i => middle + (i * carStep))], Realisations, share);
            yield return stage;

            (Density, bool resolved) = Locate(runs, stage.Finished);
            if (resolved || zooms == MostZooms || !Density.IsKnown)
                yield break;
            centre = Density.Value;
        }
    }

    public PointResult Conclude() => new(model) { PeakDensity = Density };

    // The same rung at every density, so that its bias varies smoothly.
    private static int KappaRung(StationaryRun run) => Math.Clamp(WindowSums.Rungs(run.Ring.Length) - 2, 1, 6);

    /// <summary>Where the scan's E is largest, and the range of densities over which it stays above 0.6 of that.</summary>
    private static (double Density, double Breadth, Scaling Scaling) Brightest(StationaryRun[] runs, IReadOnlyList<Sums> sums)
    {
        double[] x = [.. runs.Select(run => run.Ring.Density)], flows = [.. runs.Select(run => sums.Average(run.Flow))];
        double Slope(int i) => (flows[i + 1] - flows[i]) / (x[i + 1] - x[i]);
        double Kappa(StationaryRun run) => Math.Max(sums.Average(unit => run.Kappas(unit)[KappaRung(run)]), 0);
        (double X, Scaling Scaling)[] scan = [.. Enumerable.Range(1, x.Length - 2)
            .Select(i => (x[i], new Scaling(Kappa(runs[i]), 0, 2 * (Slope(i) - Slope(i - 1)) / (x[i + 1] - x[i - 1]))))];
        int top = scan.Index().MaxBy(point => point.Item.Scaling.E).Index;
        double Edge(IEnumerable<(double X, Scaling Scaling)> away) => away.TakeWhile(point => point.Scaling.E >= 0.6 * scan[top].Scaling.E).Last().X;
        return (scan[top].X, Edge(scan.Skip(top)) - Edge(scan.Take(top + 1).Reverse()), scan[top].Scaling);
    }

    /// <summary>The error includes the changes from a higher degree and from a shorter sum for κ.</summary>
    private static (Estimate Density, bool Resolved) Locate(StationaryRun[] runs, IReadOnlyList<Sums> sums)
    {
        double[] densities = [.. runs.Select(run => run.Ring.Density)], grid = Generate.LinearSpaced(runs.Length, -1, 1);
        var derivatives = new FlowDerivatives(densities, runs[0].Ring.Length);
        double[][] Means(int rung) => Jackknife.Means(
            [.. sums.Select(unit => (double[])[.. runs.Select(run => run.Flow(unit)), .. runs.Select(run => run.Kappas(unit)[rung])])]);

        (double Density, double Height) Peak(double[] mean, int degree)
        {
            Polynomial curvature = Polynomial.Fit(grid, derivatives.InfiniteRoadFlows(mean), degree).Differentiate().Differentiate();
            Polynomial kappa = Polynomial.Fit(grid, mean[runs.Length..], 4);
            double E(double x) => Math.Abs(curvature.Evaluate(x)) * Math.Sqrt(Math.Max(kappa.Evaluate(x), 0));

            // A polynomial's derivatives are wild near the ends of its grid.
            double best = Generate.LinearSpaced(2401, -0.6, 0.6).MaxBy(E);
            return (densities[Reach] + (best * (densities[^1] - densities[Reach])), E(best));
        }

        int rung = KappaRung(runs[0]);
        double[][] means = Means(rung);
        Estimate Moved(IEnumerable<double[]> others, int degree) =>
            Jackknife.Combine(others.Zip(means, (other, mean) => Peak(other, degree).Density - Peak(mean, 6).Density));
        Estimate density = Jackknife.Combine(means.Select(mean => Peak(mean, 6).Density))
            .Widened(Truncation.Size(Moved(means, 8)))
            .Widened(Truncation.Size(Moved(Means(rung - 1), 6)));
        Estimate change = Jackknife.Combine(means.Select(mean => (Peak(mean, 6).Height / Peak(mean, 8).Height) - 1));
        return (Peak(means[0], 6).Height > 0 ? density : Estimate.Unknown, !(change.IsBeyond(3) && Math.Abs(change.Value) > 0.05));
    }

    private (StationaryRun[] Runs, Stage Stage) Plan(int round, int length, int[] cars, int units, double share)
    {
        StationaryRun[] runs =
        [
            .. cars.Select(count => new Ring(model, job.Kernel, length, count)).Select(ring =>
            {
                double steps = share / units / cars.Length / ring.StepSeconds;
                return new StationaryRun(Words.Of($"cars{ring.CarsPerLane}"), ring, (long)(steps / 4), 0.7 * steps);
            }),
        ];
        StreamKey own = key.For(Purpose.Search, round);
        return (runs, new Stage(Phase.Search, units, unit => [.. runs.Select((run, leg) => run.Leg(own.For(Purpose.Search, unit).For(Purpose.Leg, leg)))]));
    }
}
