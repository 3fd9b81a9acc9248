using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;

namespace Nasch.Studies;

/// <summary>A model on a ring with a whole number of cars, and the code that moves them.</summary>
internal sealed record Ring(Model Model, Kernel Kernel, int Length, int CarsPerLane)
{
    public Ring(Model model, Kernel kernel, int length)
        : this(model, kernel, length, model.CarsPerLane(length)) { }

    public double Density => (double)CarsPerLane / Length;

    public int Cars => CarsPerLane * Model.Lanes;

    /// <summary>This ring's part of a <see cref="Stage.Legend"/>.</summary>
    public (string, long)[] Legend => [("length", Length), ("lanes", Model.Lanes), ("cars", CarsPerLane)];

    public double StepSeconds => StepCost.OfStep(Model, Kernel, Length, CarsPerLane);

    public double LookSeconds => StepCost.OfLook(Model, Length, CarsPerLane);

    public Traffic EquallySpaced() => Starts.EquallySpaced(Model, Length, CarsPerLane);

    public Traffic Megajam() => Starts.Megajam(Model, Length, CarsPerLane);

    /// <summary>The flow per lane of cars that drove a distance in all over a number of steps.</summary>
    public double Flow(double distance, double steps) => distance / steps / Length / Model.Lanes;
}

/// <summary>One chain, run from a start for as long as its observer asks.</summary>
/// <param name="Ring">What runs.</param>
/// <param name="Key">The name of the chain's random streams.</param>
/// <param name="Start">Makes the first state.</param>
/// <param name="Observer">Makes the observer.</param>
/// <param name="Steps">The step of the observer's last look.</param>
/// <param name="Looks">About how many looks it takes, to judge the cost by.</param>
internal sealed record Leg(
    Ring Ring,
    StreamKey Key,
    Func<Traffic> Start,
    Func<IObserver> Observer,
    long Steps,
    double Looks)
{
    /// <summary>The nominal cost: see <see cref="StepCost"/>.</summary>
    public double Seconds { get; } = (Steps * Ring.StepSeconds) + (Looks * Ring.LookSeconds);
}
