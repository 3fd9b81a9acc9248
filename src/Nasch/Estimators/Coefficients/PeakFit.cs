using MathNet.Numerics;
using Nasch.Observables;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// ρ*, the maximum of E = |j″| √(2κ), from polynomials fitted to the flow and to κ at a row of densities.
/// </summary>
internal static class PeakFit
{
    /// <summary>
    /// Where the scan's E is largest, and the range of densities over which it stays above 0.6 of that. Null if
    /// there is no maximum: E is zero throughout, or largest at the lowest density.
    /// </summary>
    public static (double Density, double Breadth, Scaling Scaling)? Highest(
        StationarySamples[] runs,
        IReadOnlyList<Sums> sums)
    {
        double[] x = [.. runs.Select(run => run.Ring.Density)],
            flows = [.. runs.Select(run => sums.Average(run.Flow))];
        double Slope(int i) => (flows[i + 1] - flows[i]) / (x[i + 1] - x[i]);
        double Kappa(StationarySamples run) => Math.Max(sums.Average(unit => run.Kappas(unit)[KappaOctave(run)]), 0);
        (double X, Scaling Scaling)[] scan =
        [
            .. Enumerable
                .Range(1, x.Length - 2)
                .Select(i =>
                    (x[i], new Scaling(Kappa(runs[i]), 0, 2 * (Slope(i) - Slope(i - 1)) / (x[i + 1] - x[i - 1])))),
        ];
        int top = scan.Index().MaxBy(point => point.Item.Scaling.E).Index;
        double Edge(IEnumerable<(double X, Scaling Scaling)> away) =>
            away.TakeWhile(point => point.Scaling.E >= 0.6 * scan[top].Scaling.E).Last().X;
        return top > 0 && scan[top].Scaling.E > 0
            ? (scan[top].X, Edge(scan.Skip(top)) - Edge(scan.Take(top + 1).Reverse()), scan[top].Scaling)
            : null;
    }

    /// <summary>The error includes the changes from a higher degree and from a shorter sum for κ.</summary>
    public static (Estimate Density, bool Resolved) Locate(StationarySamples[] runs, IReadOnlyList<Sums> sums)
    {
        double[] densities = [.. runs.Select(run => run.Ring.Density)],
            grid = Generate.LinearSpaced(runs.Length, -1, 1);
        double centre = densities[runs.Length / 2];
        var derivatives = new FlowDerivatives(densities, runs[0].Ring.Length);
        double[][] Means(int octave) =>
            Jackknife.Means([
                .. sums.Select(unit =>
                    (double[])[.. runs.Select(run => run.Flow(unit)), .. runs.Select(run => run.Kappas(unit)[octave])]),
            ]);

        (double Density, double Height) Peak(double[] mean, int degree)
        {
            Polynomial curvature = Polynomial
                .Fit(grid, derivatives.InfiniteRoadFlows(mean), degree)
                .Differentiate()
                .Differentiate();
            Polynomial kappa = Polynomial.Fit(grid, mean[runs.Length..], 4);
            double E(double x) => Math.Abs(curvature.Evaluate(x)) * Math.Sqrt(Math.Max(kappa.Evaluate(x), 0));

            // A polynomial's derivatives are wild near the ends of its grid.
            double best = Generate.LinearSpaced(2401, -0.6, 0.6).MaxBy(E);
            return (centre + (best * (densities[^1] - centre)), E(best));
        }

        int octave = KappaOctave(runs[0]);
        double[][] means = Means(octave);
        Estimate Moved(IEnumerable<double[]> others, int degree) =>
            Jackknife.Combine(others.Zip(means, (other, mean) => Peak(other, degree).Density - Peak(mean, 6).Density));
        Estimate density = Jackknife
            .Combine(means.Select(mean => Peak(mean, 6).Density))
            .Widened(Truncation.Size(Moved(means, 8)))
            .Widened(Truncation.Size(Moved(Means(octave - 1), 6)));
        Estimate change = Jackknife.Combine(means.Select(mean => (Peak(mean, 6).Height / Peak(mean, 8).Height) - 1));
        return (
            Peak(means[0], 6).Height > 0 ? density : Estimate.Unknown,
            !(change.IsBeyond(3) && Math.Abs(change.Value) > 0.05));
    }

    /// <summary>The same octave at every density, so that its bias varies smoothly.</summary>
    public static int KappaOctave(StationarySamples run) => Math.Clamp(WindowSums.Octaves(run.Ring.Length) - 2, 1, 6);
}
