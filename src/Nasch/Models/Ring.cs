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
        : this(model, kernel, length, model.CarsPerLane(length), SharesCoins: model.Lanes == 2) =>
        Trucks = (int?)((model.TruckShare * Cars) + 0.5);

    /// <summary>How many of its <see cref="Cars"/> are trucks, if the model has any.</summary>
    public int? Trucks { get; init; }

    public double Density => (double)CarsPerLane / Length;

    public override int Cars => CarsPerLane * Model.Lanes;

    /// <summary>The vehicles of one kind in all lanes, or all of them.</summary>
    public int Count(Vehicles? kind) => kind switch
    {
        null => Cars,
        Vehicles.Trucks => Trucks.GetValueOrDefault(),
        _ => Cars - Trucks.GetValueOrDefault(),
    };

    /// <summary>Those per cell and lane.</summary>
    public double DensityOf(Vehicles kind) => (double)Count(kind) / Length / Model.Lanes;

    public Traffic EquallySpaced() => Arrange(Arrangement.Equal, StreamKey.Of(0, "equal"));

    /// <summary>A half-step model always starts from its stationary state.</summary>
    public override Traffic Arrange(Arrangement arrangement, StreamKey key)
    {
        if (Model.Rule is HalfStepRule)
            return ProductStart.Draw(this, key);

        Traffic cars = arrangement switch
        {
            Arrangement.Random => Starts.Scattered(Model, Length, CarsPerLane, key),
            Arrangement.Megajam => Starts.Megajam(Model, Length, CarsPerLane),
            Arrangement.Stationary => ExactStarts.Draw(Model, Length, CarsPerLane, key),
            _ => Starts.EquallySpaced(Model, Length, CarsPerLane),
        };
        return Model.HasTrucks ? TruckStarts.Among(cars, this, key) : cars;
    }

    public override IChain Start(Traffic start, StreamKey key) =>
        Chains.Start(Model, Kernel, start, key, SharesCoins);

    /// <summary>The flow per lane of cars that drove a distance in all over a number of steps.</summary>
    public double Flow(double distance, double steps) => distance / steps / Length / Model.Lanes;
}
