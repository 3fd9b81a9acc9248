using Nasch.Observables.Open;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators.Open;

/// <summary>
/// Sets an open road at its maximal current beside the laws of <see cref="FiniteRoad"/>. Nothing is fitted.
/// </summary>
internal sealed class MaximalCurrent(RoadSamples samples, Capacity capacity)
{
    private const string Name = FluctuationObserver.Name;

    // The profile is compared away from the ends, where the entry and the exit leave their own marks.
    private const double Margin = 0.1;

    // The variance of the cars that entered is linear in time beyond this many T_relax, to a per cent.
    private const double LinearFrom = 1.5;

    private readonly int length = samples.Road.Length;
    private readonly Coefficients hydro = capacity.Hydro;

    public RoadResult AddTo(RoadResult result)
    {
        (Estimate kappa, Estimate curvature) = (hydro.Kappa, -hydro.Curvature);
        Estimate KappaTo(double power) => new Estimate(1, power * kappa.RelativeError) * Math.Pow(kappa.Value, power);

        Estimate amplitude = KappaTo(0.5) / Math.Sqrt(length);
        return result with
        {
            Laws =
            [
                new("flow", "flow", result.Flow, hydro.Flow + (FiniteRoad.ExcessFlow / length * kappa * curvature)),
                new("profile", "amplitude of the profile", Amplitude(), amplitude),
                new("cars_variance", "variance of the number of cars", Variance(),
                    FiniteRoad.CarsVariance * length * kappa),
                new(
                    "variance_growth",
                    "growth of the current's variance",
                    VarianceGrowth(),
                    FiniteRoad.VarianceGrowth / Math.Sqrt(length) * KappaTo(1.5) * curvature),
            ],
            Densities =
            [
                .. result.Densities.Select(at =>
                    at with { Exact = capacity.Density.Value + (amplitude.Value * Shape((int)at.X)) }),
            ],
        };
    }

    private double Shape(int cell) => FiniteRoad.Profile((cell + 0.5) / length);

    /// <summary>The projection of the profile on the law's shape. That is odd, so the mean density drops out.</summary>
    private Estimate Amplitude()
    {
        int edge = (int)(Margin * length);
        long frames = samples.Common(ProfileObserver.Name, ProfileObserver.Frames);
        double[] rows = new double[samples.Rows];
        double norm = 0;
        for (int cell = edge; cell < length - edge; norm += Shape(cell) * Shape(cell), cell++)
        {
            double[] cars = samples.Each(ProfileObserver.Name, ProfileObserver.Cars, cell, per: frames);
            for (int row = 0; row < rows.Length; row++)
                rows[row] += Shape(cell) * cars[row];
        }

        return RoadSamples.Mean(rows) / norm;
    }

    private Estimate Variance() => Jackknife.Combine(
        Variances(FluctuationObserver.Cars, 0, samples.Common(ProfileObserver.Name, ProfileObserver.Frames)));

    /// <summary>
    /// A slope in time, between the shortest windows that are long enough. Unknown if there are none.
    /// </summary>
    private Estimate VarianceGrowth()
    {
        ObserverPlan.Fluctuations plan = samples.Series.Observers<ObserverPlan.Fluctuations>().First();
        long Windows(int octave) => samples.Common(Name, FluctuationObserver.Windows, octave);
        double[] Entered(int octave) => Variances(FluctuationObserver.Entered, octave, Windows(octave));

        double wanted = LinearFrom * hydro.Scaling.TimeToSpread(length) / plan.Schedule.Interval;
        int first = (int)Math.Max(Math.Ceiling(Math.Log2(wanted)), 0);
        return first + 1 >= plan.Octaves || Windows(first + 1) == 0
            ? Estimate.Unknown
            : Jackknife.Combine(Entered(first + 1).Zip(Entered(first), (longer, shorter) => longer - shorter))
                / (plan.Schedule.Interval << first);
    }

    /// <summary>For each of the <see cref="Jackknife.Means"/>.</summary>
    private double[] Variances(string part, int index, long count) =>
    [
        .. Jackknife.Means(
            [
                .. samples.Each(Name, part, index, per: count).Zip(
                    samples.Each(
                        Name, part + FluctuationObserver.Squared, index, per: count * samples.Road.Model.Lanes),
                    (a, b) =>
                        new[] { a, b }),
            ])
            .Select(mean => mean[1] - (mean[0] * mean[0])),
    ];
}
