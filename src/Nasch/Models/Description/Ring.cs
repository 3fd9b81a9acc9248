using System.Text.Json.Serialization;
using Nasch.Simd;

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
        OfFirstKind = model.Kinds is [var first, _, ..] ? (int)((first.Share * Cars) + 0.5) : null;

    /// <summary>How many of its <see cref="Cars"/> are of the first kind, if the model has several.</summary>
    [JsonPropertyName("trucks")]
    public int? OfFirstKind { get; init; }

    /// <summary>The kernel of continuous time runs one in each bit of a plane.</summary>
    public override int Copies =>
        this is { Kernel: Kernel.Fast, IsCarByCar: null, Model: { IsContinuous: true, Rule.HasKernel: true } }
            ? Plane.Lanes
            : 1;

    /// <summary>True where nobody asks for the speeds, which a kernel may then leave at 0.</summary>
    public bool? SkipsSpeeds { get; init; }

    /// <summary>Without copies. One ring relaxes car by car for far less than all of them do.</summary>
    public Ring Alone => Copies > 1 ? this with { IsCarByCar = true } : this;

    /// <summary>Its copies, as a closed road with nothing along it.</summary>
    public OpenRoad AsRoad => new(Model, Kernel, Length, new() { Boundary = Boundary.Ring }, SearchesOutcomes: null);

    public double Density => (double)CarsPerLane / Length;

    public override int Cars => CarsPerLane * Model.Lanes;

    /// <summary>The vehicles of one kind in all lanes, or all of them.</summary>
    public int Count(Kind? kind) => kind?.Number switch
    {
        null => Cars,
        0 => Cars - Before(Model.Kinds.Count),
        var number => Before(number.Value + 1) - Before(number.Value),
    };

    /// <summary>A kind's vehicles, dealt to the lanes in turn after those of the kinds before it.</summary>
    public int[] CountsByLane(Kind kind)
    {
        int first = Before(kind.Number == 0 ? Model.Kinds.Count : kind.Number), end = first + Count(kind);
        int Dealt(int vehicles, int lane) => (vehicles + Model.Lanes - 1 - lane) / Model.Lanes;
        return [.. Enumerable.Range(0, Model.Lanes).Select(lane => Dealt(end, lane) - Dealt(first, lane))];
    }

    /// <summary>Whether each lane has room for the vehicles that are dealt to it.</summary>
    public bool HoldsItsVehicles() => !Parts.HasBodies || Enumerable.Range(0, Model.Lanes)
        .All(lane => Model.Kinds.Sum(kind => (long)CountsByLane(kind)[lane] * kind.Length) <= Length);

    /// <summary>How many vehicles a lane could lose or gain.</summary>
    public int Room() => Math.Min(CarsPerLane, (int)((Length * Model.FullDensity) + 1e-6) - CarsPerLane);

    /// <summary>Those per cell and lane.</summary>
    public double DensityOf(Kind kind) => (double)Count(kind) / Length / Model.Lanes;

    /// <summary>With so many of its vehicles of a kind, and the rest of the other.</summary>
    public Ring With(Kind kind, int count) => this with { OfFirstKind = kind.Number == 0 ? Cars - count : count };

    /// <summary>So many times as long, with the same densities.</summary>
    public Ring Times(int factor) => this with
    {
        Length = (int)Math.Min((long)factor * Length, int.MaxValue),
        CarsPerLane = factor * CarsPerLane,
        OfFirstKind = factor * OfFirstKind,
    };

    /// <summary>The flow per lane of cars that drove a distance, in all copies, over some steps.</summary>
    public double Flow(double distance, double steps) => distance / steps / Length / Model.Lanes / Copies;

    /// <summary>The vehicles of the kinds from 1 up to one. Rounding never makes them more than all.</summary>
    private int Before(int number) => Math.Min(Cars, Model.Kinds.Take(number - 1)
        .Sum(kind => kind.Number == 1 ? OfFirstKind.GetValueOrDefault() : (int)((kind.Share * Cars) + 0.5)));
}
