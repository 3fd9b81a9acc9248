using MathNet.Numerics.Distributions;
using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Studies.Verdicts;
using Nasch.Theory;

namespace Nasch.Tests.Validation;

/// <summary>
/// The whole procedure on a <see cref="Truth"/>: the real planner, fit and verdict, look after look. Only the cars are
/// left out. In their place, each realisation gets the noise that a real one of the planned sizes has.
/// </summary>
internal sealed class Trial(Truth truth, Random random)
{
    // About what the first round of a real run leaves of κ and j″.
    private const double CoefficientError = 0.02;

    // Measured on real runs, for one patch at the longest time. The ring's long waves shift the variances of all times
    // together. The rest of the noise is correlated from one time to the next.
    private const double WaveNoise = 1.5, VarianceNoise = 1.4, SkewNoise = 2.4, ShapeNoise = 2.8, Correlation = 0.75;

    private readonly History history = new();
    private readonly Dictionary<(int Attempt, int Pass, int Row), Noise[]> drawn = [];

    public PointResult Run(Job job)
    {
        var point = new JobPoint(job, job.Models[0]);
        Coefficients hydro = Measured(CoefficientError);
        (PointResult Result, SamplingState State) found = default;
        for (double error = CoefficientError; ;)
        {
            if (found.State is { WantsCoefficients: true } && error > CoefficientError / 4)
            {
                hydro = Measured(error /= 2);
            }
            else if (new SamplingPlanner(point, hydro).Next(history, new(() => found.State))
                is { Stages: [_, ..] } round)
            {
                history.Add(round);
                while (history.Open is { } stage)
                    Array.Fill(stage.Results, new Sums());
            }
            else
            {
                return found.Result;
            }

            Series series = history.Find(SeriesNames.Sampling);
            TimeSamples[] samples = Samples(series, hydro.Scaling);
            (PointResult result, Approach approach) =
                Collapses.Measure(new(point.Model) { Hydro = hydro }, LimitLaws.Stationary, series, samples);
            found = Collapses.Decide(job, history, result, approach, samples);
        }
    }

    private Coefficients Measured(double error)
    {
        Estimate Noisy(double value, double shared = 0) =>
            new Estimate(value * (1 + (error * Gaussian())), Math.Abs(value) * error).Widened(value * shared);
        return CoefficientAnalysis.Derived(
            new(0.4, 0),
            Noisy(truth.Scaling.Kappa),
            new(0, 0),
            Noisy(truth.Scaling.Curvature, 1.5 * truth.ScaleError),
            1);
    }

    private TimeSamples[] Samples(Series series, Scaling claimed)
    {
        const int Points = 61;
        const double CountsPerDeviation = 5;
        IReadOnlyList<LagGrid> grids = TimeSamples.GridsOf(series);
        var ring = (Ring)series.First.System;
        Noise[][] rows = [.. Enumerable.Range(0, series.Planned).Select(row => NoiseOf(series, grids, row))];
        return [.. grids.Select(At)];

        TimeSamples At(LagGrid grid, int index)
        {
            double t = grid.Time, kpzWidth = truth.Scaling.Width(t);
            double ofRing = 1 / (1 + (Law.FKpz.Pdf(0) / Law.BaikRains.Variance * kpzWidth / ring.Length));
            double unit =
                Math.Sqrt(truth.Variance(t) * ofRing) / Math.Abs(truth.Scaling.ChiPerCar(t)) / CountsPerDeviation;

            // A Gaussian times 1 + skewness · He₃ / 6 has just that skewness.
            double[] Current(double variance, double skewness) =>
            [
                .. from count in Enumerable.Range(-Points / 2, Points)
                   let x = Math.Sign(truth.Scaling.Curvature) * count / CountsPerDeviation
                   let third = truth.Skewness(t) + skewness + (1.5 * variance * truth.Skewness(t))
                   select Normal.PDF(0, 1, x) * (1 + (variance / 2 * ((x * x) - 1)) + (third / 6 * x * ((x * x) - 3))),
            ];

            // var J is the width of S.
            double width = kpzWidth * truth.Variance(t) / Law.BaikRains.Variance, kappa = truth.Scaling.Kappa;
            double[] shape =
                [.. Enumerable.Range(0, grid.Lags).Select(lag => Law.FKpz.Pdf(grid.Distance(lag) / width) / width)];
            double[] Structure(double[] noise) =>
                [.. shape.Zip(noise, (exact, more) =>
                    kappa * (exact + (more / kpzWidth) - (1.0 / ring.Length)) / (unit * unit))];
            return new TimeSamples(
                grid,
                ring,
                grid.HasStructure ? Jackknife.Means([.. rows.Select(row => Structure(row[index].Shape))]) : [],
                Jackknife.Means([.. rows.Select(row => Current(row[index].Variance, row[index].Skewness))]))
                    .Scaled(unit);
        }
    }

    /// <summary>Of one realisation. A pass keeps its draw, so later looks share the earlier noise.</summary>
    private Noise[] NoiseOf(Series series, IReadOnlyList<LagGrid> grids, int row)
    {
        int longest = grids[^1].Time;
        double widths = series.First.System.Length / truth.Scaling.Width(longest);
        double[] patches =
        [
            .. series.Passes.Select(pass => ((ObserverPlan.Dynamics)pass.Chains[0].Observers[0]).Origins)
                .Select(origins => widths * origins.Count * origins.Tau / longest),
        ];
        IEnumerable<Noise[]> passes = patches.Select((own, pass) =>
        {
            (int, int, int) key = (series.First.Attempt, pass, row);
            Noise[] draw = drawn[key] = drawn.GetValueOrDefault(key) ?? Draw(series, grids);
            return Array.ConvertAll(draw, noise => noise.Times(Math.Sqrt(own) / patches.Sum()));
        });
        return passes.Aggregate((sum, more) => [.. sum.Zip(more, (a, b) => a.Plus(b))]);
    }

    private Noise[] Draw(Series series, IReadOnlyList<LagGrid> grids)
    {
        double longest = grids[^1].Time, wave = WaveNoise * Gaussian(), variance = Gaussian(), skewness = Gaussian();
        double Next(double last) => (Correlation * last) + (Math.Sqrt(1 - (Correlation * Correlation)) * Gaussian());
        Noise At(LagGrid grid)
        {
            // The width sets how many samples a ring holds, and the spacing of origins how many follow in time.
            double tau = series.Observers<ObserverPlan.Dynamics>().First(plan => plan.Grids.Contains(grid)).Origins.Tau;
            double width = Math.Pow(grid.Time / longest, 2.0 / 3);
            double ofCurrent = Math.Sqrt(width * (tau + (0.2 * grid.Time)) / longest);
            double lagsPerBin = StructureAnalysis.BinWidth * truth.Scaling.Width(grid.Time) / grid.Bin;
            double ofLag = Math.Sqrt(width * Math.Max(tau, grid.Time) / longest * lagsPerBin);
            (variance, skewness) = (Next(variance), Next(skewness));
            return new(
                (wave * width) + (VarianceNoise * ofCurrent * variance),
                SkewNoise * ofCurrent * skewness,
                [.. Enumerable.Range(0, grid.Lags).Select(_ => ShapeNoise * ofLag * Gaussian())]);
        }

        return [.. grids.Select(At)];
    }

    private double Gaussian() => Normal.Sample(random, 0, 1);

    /// <summary>At one time: the share by which the variance is off, and the errors of the skewness and of S.</summary>
    private sealed record Noise(double Variance, double Skewness, double[] Shape)
    {
        public Noise Times(double factor) =>
            new(factor * Variance, factor * Skewness, Array.ConvertAll(Shape, lag => factor * lag));

        public Noise Plus(Noise other) =>
            new(Variance + other.Variance, Skewness + other.Skewness, [.. Shape.Zip(other.Shape, (a, b) => a + b)]);
    }
}
