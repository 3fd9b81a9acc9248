using System.Text.Json.Serialization;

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
    public int Count(Kind? kind) => kind?.Number switch
    {
        null => Cars,
        0 => Cars - Trucks.GetValueOrDefault(),
        _ => Trucks.GetValueOrDefault(),
    };

    /// <summary>Those per cell and lane.</summary>
    public double DensityOf(Kind kind) => (double)Count(kind) / Length / Model.Lanes;

    /// <summary>With so many of its vehicles of a kind, and the rest of the other.</summary>
    public Ring With(Kind kind, int count) => this with { Trucks = kind.Number == 0 ? Cars - count : count };

    /// <summary>So many times as long, with the same densities.</summary>
    public Ring Times(int factor) => this with
    {
        Length = (int)Math.Min((long)factor * Length, int.MaxValue),
        CarsPerLane = factor * CarsPerLane,
        Trucks = factor * Trucks,
    };

    /// <summary>The flow per lane of cars that drove a distance in all over a number of steps.</summary>
    public double Flow(double distance, double steps) => distance / steps / Length / Model.Lanes;
}
