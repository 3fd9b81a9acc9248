using MathNet.Numerics;
using Nasch.Observables;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Estimators;

/// <summary>The largest flow, and its density. Each method gives null if that lies beyond its densities.</summary>
internal static class TopFit
{
    // κ comes from short windows, so the ring's correction is known to about this share.
    private const double CorrectionShare = 0.2;
    private const int Places = 2001;

    /// <summary>
    /// Of the infinite road, from a polynomial of the sixth degree through a fine row of rings. The errors include
    /// the change to the fourth degree.
    /// </summary>
    public static FlowTop? OfRings(StationarySamples[] runs, IReadOnlyList<Sums> sums)
    {
        double[] densities = [.. runs.Select(run => run.Ring.Density)];
        var derivatives = new FlowDerivatives(densities, runs[0].Ring.Length);
        double[][] means =
            Jackknife.Means([.. sums.Select(unit => FlowDerivatives.Row(runs, unit, PeakFit.KappaOctave(runs[0])))]);
        double[][] flows = Array.ConvertAll(means, derivatives.InfiniteRoadFlows);
        double[][] tops = Array.ConvertAll(flows, row => Highest(densities, row, 6));
        Estimate[] top = Jackknife.CombineEach(tops), changes = Jackknife.CombineEach(
            flows.Zip(tops, (row, own) => Highest(densities, row, 4).Zip(own, (a, b) => a - b).ToArray()));
        double correction = top[1].Value - Highest(densities, means[0][..runs.Length], 6)[1];
        return top[0].Value > densities[1] && top[0].Value < densities[^2]
            ? new(
                top[0].Widened(Truncation.Size(changes[0])),
                top[1].Widened(Truncation.Size(changes[1])).Widened(CorrectionShare * correction),
                IsSearched: true)
            : null;
    }

    /// <summary>
    /// From a parabola through the highest point and its neighbours. A concave j(ρ) has its top between the points
    /// that are clearly lower, and under the chords that lead up to it. Two errors span all that this leaves open.
    /// </summary>
    public static FlowTop? OfSweep(IEnumerable<CurvePoint> flows)
    {
        CurvePoint[] all = [.. flows.Where(at => at.Y.IsKnown).DistinctBy(at => at.X).OrderBy(at => at.X)];
        if (all is [])
            return null;
        (int best, CurvePoint highest) = all.Index().MaxBy(at => at.Item.Y.Value);
        bool IsLower(CurvePoint at) => (at.Y - highest.Y).IsBeyond(2);
        (int left, int right) = (Array.FindLastIndex(all, best, IsLower), Array.FindIndex(all, best, IsLower));
        if (left < 0 || right < 0)
            return null;

        CurvePoint[] near = all[(best - 1)..(best + 2)];
        double[] top = Highest([.. near.Select(at => at.X)], [.. near.Select(at => at.Y.Value)], 2);
        double ceiling = Math.Max(Ceiling(all, best - 1), Ceiling(all, best));
        double open = Math.Max(ceiling - top[1], top[1] - highest.Y.Value);
        return new(
            new(top[0], Math.Max(top[0] - all[left].X, all[right].X - top[0]) / 2),
            new Estimate(top[1], highest.Y.Error).Widened(open / 2),
            IsSearched: false);
    }

    /// <summary>The place and the height of the top of a polynomial.</summary>
    public static double[] Highest(double[] densities, double[] flows, int degree)
    {
        (double middle, double reach) = ((densities[0] + densities[^1]) / 2, (densities[^1] - densities[0]) / 2);
        var fit = Polynomial.Fit(Array.ConvertAll(densities, density => (density - middle) / reach), flows, degree);
        double best = Generate.LinearSpaced(Places, -1, 1).MaxBy(fit.Evaluate);
        return [middle + (best * reach), fit.Evaluate(best)];
    }

    /// <summary>The most that a concave curve can reach between a point and the next: where the chords meet.</summary>
    private static double Ceiling(CurvePoint[] all, int from)
    {
        double Slope(int at) => (all[at + 1].Y.Value - all[at].Y.Value) / (all[at + 1].X - all[at].X);
        double left = all[from].Y.Value, right = all[from + 1].Y.Value, width = all[from + 1].X - all[from].X;
        if (from == 0)
            return right - (Slope(1) * width);
        if (from + 2 == all.Length)
            return left + (Slope(from - 1) * width);
        (double rise, double fall) = (Slope(from - 1), Slope(from + 1));
        double meeting = rise > fall ? (right - left - (fall * width)) / (rise - fall) : 0;
        return left + (rise * Math.Clamp(meeting, 0, width));
    }
}
