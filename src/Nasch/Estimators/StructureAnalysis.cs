using MathNet.Numerics;
using Nasch.Observables;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// Compares S(x, t) at one time with the paper's law κ (E t)^(-2/3) f_KPZ(y), where y = (x − v_col t) / (E t)^(2/3).
/// </summary>
internal sealed class StructureAnalysis(TimeSamples samples, Coefficients coefficients)
{
    public const double BinWidth = 0.2;

    // The collapse and the skewness cover |y| ≤ 3, and the distance |y| ≤ 2.
    private const int Bins = 30,
        OuterBins = 5;

    // The parabola through the peak covers this much of y on either side.
    private const double PeakReach = 0.4;

    private readonly Law law = coefficients.Diffusivity is null ? Law.FKpz : Law.Gaussian;
    private readonly LagGrid grid = samples.Grid;
    private readonly Dictionary<Scaling, double[]> theoryByScaling = [];

    /// <summary>The area between a curve with these errors and the true one, on average.</summary>
    public static double NoiseArea(IEnumerable<Estimate> bins) =>
        BinWidth * Math.Sqrt(2 / Math.PI) * bins.Sum(bin => bin.Error);

    /// <summary>Whether the bins are narrow enough to show the peak's shape. Single cells lose nothing.</summary>
    public static bool Resolves(LagGrid grid, Scaling scaling) =>
        grid.Bin == 1 || 2 * grid.Bin <= scaling.Width(grid.Time);

    public StructureResult Result()
    {
        Propagated[] summary = Propagation.Of(samples.Structure, coefficients, Summarise);
        Estimate[] total = Array.ConvertAll(summary, one => one.Total);
        Scaling best = coefficients.Scaling;
        double[] theory = Theory(best),
            binnedTheory = Collapse(theory, best);
        Estimate[] unscaled = Jackknife.CombineEach(samples.Structure.Select(mean => InfiniteRoad(mean, best)));
        return new StructureResult
        {
            Time = grid.Time,
            Distance = Resolves(grid, best) ? total[Bins] : Estimate.Unknown,
            DistanceParts = summary[Bins],
            Skewness = Resolves(grid, best) ? total[Bins + 1] : Estimate.Unknown,
            CoreSkewness = Resolves(grid, best) ? total[Bins + 2] : Estimate.Unknown,
            Collapse =
            [
                .. Enumerable.Range(0, Bins).Select(bin => new CurvePoint(Centre(bin), total[bin], binnedTheory[bin])),
            ],
            NoiseDistance = NoiseArea(summary[OuterBins..(Bins - OuterBins)].Select(bin => bin.Sampled)),
            Peak = Jackknife.Combine(Peaks()),
            Unscaled = [.. unscaled.Select((value, lag) => new CurvePoint(grid.Distance(lag), value, theory[lag]))],
        };
    }

    /// <summary>The height of the peak for each of the jackknife's means.</summary>
    public double[] Peaks()
    {
        Scaling best = coefficients.Scaling;
        double[][] curves = [.. samples.Structure.Select(mean => InfiniteRoad(mean, best))];
        int top = Array.IndexOf(curves[0], curves[0].Max()),
            reach = (int)(PeakReach * best.Width(grid.Time) / grid.Bin);
        if (reach < 2 || top < reach || top + reach >= grid.Lags)
            return [.. curves.Select(curve => curve[Math.Max(top, 0)])];

        double[] offsets = Generate.LinearRange(-reach, reach);
        return
        [
            .. curves.Select(curve =>
            {
                double[] parabola = Fit.Polynomial(offsets, curve[(top - reach)..(top + reach + 1)], 2);
                return Polynomial.Evaluate(Math.Clamp(-parabola[1] / (2 * parabola[2]), -reach, reach), parabola);
            }),
        ];
    }

    private static double Centre(int bin) => Math.Round((bin + 0.5 - (Bins / 2)) * BinWidth, 6);

    private double[] Summarise(double[] ring, Scaling scaling)
    {
        double[] measured = Collapse(InfiniteRoad(ring, scaling), scaling),
            exact = Collapse(Theory(scaling), scaling);
        double distance = BinWidth * measured.Zip(exact, (a, b) => Math.Abs(a - b)).Take(OuterBins..^OuterBins).Sum();
        double[] core = [.. measured.Select((value, bin) => value * Math.Exp(-Centre(bin) * Centre(bin) / 2))];
        return [.. measured, distance, Moments.OfLattice(measured).Skewness, Moments.OfLattice(core).Skewness];
    }

    // With the number of cars fixed, S is lower by κ / L at every distance.
    private double[] InfiniteRoad(double[] ring, Scaling scaling) =>
        Array.ConvertAll(ring, value => value + (scaling.Kappa / samples.Ring.Length));

    /// <summary>The law at each lag, smoothed as the product of two bins' counts smooths the measurement.</summary>
    private double[] Theory(Scaling scaling)
    {
        if (theoryByScaling.TryGetValue(scaling, out double[]? known))
            return known;

        // Three points with the second and fourth moments of that triangle.
        double width = scaling.Width(grid.Time),
            offset = Math.Sqrt(0.4 * ((grid.Bin * grid.Bin) - 1)) / width;
        const double SideWeight = 5.0 / 24;
        return theoryByScaling[scaling] = [
            .. Enumerable
                .Range(0, grid.Lags)
                .Select(lag => Y(lag, scaling))
                .Select(y =>
                    scaling.Kappa
                    / width
                    * (
                        ((1 - (2 * SideWeight)) * law.Pdf(y))
                        + (SideWeight * (law.Pdf(y - offset) + law.Pdf(y + offset))))),
        ];
    }

    /// <summary>S (E t)^(2/3) / κ in bins of y; each lag is shared between the bins that it overlaps.</summary>
    public double[] Collapse(double[] structure, Scaling scaling)
    {
        double width = scaling.Width(grid.Time),
            span = grid.Bin / width / BinWidth;
        double[] bins = new double[Bins];
        for (int lag = 0; lag < structure.Length; lag++)
        {
            double from = (Y(lag, scaling) / BinWidth) + (Bins / 2) - (span / 2),
                to = from + span;
            for (int bin = (int)Math.Clamp(from, 0, Bins); bin < Math.Min(to, Bins); bin++)
                bins[bin] += structure[lag] * width / scaling.Kappa * (Math.Min(to, bin + 1) - Math.Max(from, bin));
        }

        return bins;
    }

    private double Y(int lag, Scaling scaling) =>
        (grid.Distance(lag) - (scaling.Velocity * grid.Time)) / scaling.Width(grid.Time);
}
