using System.Text.Json.Serialization;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>A closed road with a whole number of cars.</summary>
/// <param name="Model">What drives on it.</param>
/// <param name="Kernel">Which code moves the cars.</param>
/// <param name="Length">Cells in each lane.</param>
/// <param name="CarsPerLane">On two lanes, the mean.</param>
/// <param name="SharesCoins">
/// Whether the two-lane kernel tosses once for two cells. Runs of format 1 tossed for each, and go on doing so.
/// </param>
[method: JsonConstructor]
internal sealed record Ring(Model Model, Kernel Kernel, int Length, int CarsPerLane, bool SharesCoins = false)
    : RoadSystem(Model, Kernel, Length)
{
    public Ring(Model model, Kernel kernel, int length)
        : this(model, kernel, length, model.CarsPerLane(length), SharesCoins: model.Lanes == 2) { }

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

    public override IChain Start(Traffic start, StreamKey key) =>
        Chains.Start(Model, Kernel, start, key, SharesCoins);

    /// <summary>The flow per lane of cars that drove a distance in all over a number of steps.</summary>
    public double Flow(double distance, double steps) => distance / steps / Length / Model.Lanes;
}
