using System.Text.Json.Serialization;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>A closed road with a whole number of cars.</summary>
[method: JsonConstructor]
internal sealed record Ring(Model Model, Kernel Kernel, int Length, int CarsPerLane) : RoadSystem(Model, Kernel, Length)
{
    public Ring(Model model, Kernel kernel, int length)
        : this(model, kernel, length, model.CarsPerLane(length)) { }

    public double Density => (double)CarsPerLane / Length;

    public override int Cars => CarsPerLane * Model.Lanes;

    public Traffic EquallySpaced() => Starts.EquallySpaced(Model, Length, CarsPerLane);

    public override Traffic Arrange(Arrangement arrangement, StreamKey key) => arrangement switch
    {
        Arrangement.Random => Starts.Scattered(Model, Length, CarsPerLane, key),
        Arrangement.Megajam => Starts.Megajam(Model, Length, CarsPerLane),
        Arrangement.Stationary => ExactStarts.Draw(Model, Length, CarsPerLane, key),
        _ => EquallySpaced(),
    };

    public override IChain Start(Traffic start, StreamKey key) => Chains.Start(Model, Kernel, start, key);

    /// <summary>The flow per lane of cars that drove a distance in all over a number of steps.</summary>
    public double Flow(double distance, double steps) => distance / steps / Length / Model.Lanes;
}
