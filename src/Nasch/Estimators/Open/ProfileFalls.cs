using Nasch.Observables.Open;
using Nasch.Statistics;

namespace Nasch.Estimators.Open;

/// <summary>
/// How far the density of an open road falls from y = 0.2 to its middle, and from there to y = 0.8. Each place stands
/// for the fifth of the road round it.
/// </summary>
internal sealed class ProfileFalls(RoadSamples samples)
{
    private readonly double[] before = Density(samples, 0.1), middle = Density(samples, 0.4);
    private readonly double[] after = Density(samples, 0.7);

    /// <summary>The two falls with weights. They are added row by row, since they are correlated.</summary>
    public Estimate Sum(double ofFirst, double ofSecond) => RoadSamples.Mean(
    [
        .. from row in Enumerable.Range(0, middle.Length)
           select (ofFirst * (before[row] - middle[row])) + (ofSecond * (middle[row] - after[row])),
    ]);

    private static double[] Density(RoadSamples samples, double from)
    {
        int length = samples.Road.Length, cells = Math.Max(length / 5, 1);
        double frames = samples.Common(ProfileObserver.Name, ProfileObserver.Frames);
        return samples.Each(ProfileObserver.Name, ProfileObserver.Cars, (int)(from * length), cells, frames * cells);
    }
}
