using Nasch.Engine;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// The slowest rate of a ring: |⟨w(t) w(0)*⟩| of the longest wave falls as exp(−λ t). The modulus takes out the wave's
/// drift round the ring. In the KPZ class λ T_relax is a universal number.
/// </summary>
internal static class SlowestWave
{
    // In units of T_relax: faster rates have died out by the first time, and noise takes over after the second.
    private const double From = 0.2, To = 0.4;

    /// <summary>Null for a run that did not follow the wave.</summary>
    public static WaveDecay? Of(Series series, Coefficients found)
    {
        ObserverPlan.Wave[] waves =
            [.. Enumerable.Range(0, series.First.Chains.Count).SelectMany(series.Observers<ObserverPlan.Wave>)];
        if (waves is not [{ Lags: var lags, Schedule.Interval: var interval }, ..])
            return null;

        double[] Row(Sums sums) =>
        [
            .. from part in (Func<string, string>[])[WaveObserver.RealName, WaveObserver.ImaginaryName]
               from lag in Enumerable.Range(0, lags + 1)
               select (double)waves.Sum(wave => sums[part(wave.Name)][lag]),
        ];
        double[][] means = Jackknife.Means([.. series.Rows.Select(Row)]);
        double Size(double[] mean, int lag) => double.Hypot(mean[lag], mean[lags + 1 + lag]) / mean[0];

        double unit = interval / found.RelaxationTime.Value;
        int first = Math.Min((int)Math.Round(From / unit), lags - 1);
        int last = Math.Clamp((int)Math.Round(To / unit), first + 1, lags);
        Estimate perStep = Jackknife.Combine(
            means.Select(mean => Math.Log(Size(mean, first) / Size(mean, last)) / ((last - first) * interval)));
        CurvePoint At(int lag) => new(
            lag * unit,
            Jackknife.Combine(means.Select(mean => Size(mean, lag))),
            Size(means[0], first) * Math.Exp(-FiniteRoad.RingRate * (lag - first) * unit));
        return new(perStep, perStep * found.RelaxationTime, [.. Enumerable.Range(0, lags + 1).Select(At)]);
    }
}
