using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Tests.Studies;

/// <summary>The part of a result that its study must have given.</summary>
internal static class Parts
{
    public static TrafficResult Traffic(this PointResult point) => Assert.IsType<TrafficResult>(point.Part);

    public static RelaxationResult Relaxation(this PointResult point) => Assert.IsType<RelaxationResult>(point.Part);

    public static TwoDensityResult TwoDensities(this PointResult point) =>
        Assert.IsType<TwoModes>(point.Part).Stationary;
}
