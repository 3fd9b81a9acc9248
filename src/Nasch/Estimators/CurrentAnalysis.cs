using Nasch.Models;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// Compares χ = sign(j″) 2 J / (Γ t)^(1/3) at one time with its law: Baik-Rains in the paper's stationary state. The
/// samples are moved to the law's mean. In a stationary state that centres J on the ring's own flow; after a flat or
/// a step start it removes the known finite-time shift.
/// </summary>
internal sealed class CurrentAnalysis(TimeSamples samples, Coefficients coefficients, LimitLaws limit)
{
    private const double ModeBin = 0.25;

    public CurrentResult Result()
    {
        Estimate[] summary = [.. Propagation.Of(samples.Current, coefficients, Summarise).Select(one => one.Total)];
        double step = Step(coefficients.Scaling),
            mean = Moments.OfLattice(samples.Current[0]).Mean;

        // A mode's counts are far finer than its vehicles, and are drawn in bins.
        int together = samples.Grid.Mode is null ? 1 : (int)Math.Max(ModeBin / Math.Abs(step), 1);
        double bin = together * step;
        Estimate[] shares = Jackknife.CombineEach(
            samples.Current.Select(counts => Shares(counts).Chunk(together).Select(near => near.Sum()).ToArray()));
        IEnumerable<CurvePoint> collapse = shares.Select((share, index) =>
        {
            double chi = limit.Mean + (((index * together) + ((together - 1) / 2.0) - mean) * step);
            double exact = (limit.Cdf(chi + (bin / 2)) - limit.Cdf(chi - (bin / 2))) / bin;
            return new CurvePoint(chi, share / Math.Abs(bin), exact);
        });
        return new CurrentResult
        {
            Time = samples.Grid.Time,
            Variance = summary[0],
            Skewness = summary[1],
            Kurtosis = summary[2],
            Distance = summary[3],
            MeanShift = limit.Structure is null
                ? summary[4].Widened(coefficients.Flow.Error * samples.Grid.Time * step * samples.Ring.Model.Lanes)
                : Estimate.Unknown,
            Collapse = [.. collapse.Where(point => point.Y.Value > 0).OrderBy(point => point.X)],
        };
    }

    private static double[] Shares(double[] counts)
    {
        double total = counts.Sum();
        return Array.ConvertAll(counts, count => count / total);
    }

    /// <summary>The change in χ for one more car; J is per lane.</summary>
    private double Step(Scaling scaling) => scaling.ChiPerCar(samples.Grid.Time) * samples.Unit;

    private double[] Summarise(double[] counts, Scaling scaling)
    {
        double[] shares = Shares(counts);
        Moments moments = Moments.OfLattice(shares);
        double step = Step(scaling),
            atMost = 0,
            distance = 0;

        // J moves in whole cars, so the two distribution functions are compared halfway between its values.
        for (int count = -1; count < shares.Length; count++)
        {
            atMost += count < 0 ? 0 : shares[count];
            double exact = limit.Cdf(limit.Mean + ((count + 0.5 - moments.Mean) * step));
            distance = Math.Max(distance, Math.Abs(atMost - (step > 0 ? exact : 1 - exact)));
        }

        Ring ring = samples.Ring;
        double expected =
            ring.Model.Lanes * ((coefficients.Flow.Value * samples.Grid.Time) - (ring.Density * samples.Grid.Shift));
        double shift = ((samples.LowestCount + moments.Mean - expected) * step) - limit.Mean;
        return
        [
            moments.Variance * step * step,
            Math.CopySign(1, step) * moments.Skewness,
            moments.Kurtosis,
            distance,
            shift,
        ];
    }
}
