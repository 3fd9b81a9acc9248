using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Runs.Format1;

/// <summary>The starts and the chains that several stages share.</summary>
internal static class Legs
{
    public static bool StartExactly(Job job, Model model) =>
        job is { Start: null, SuppliedStart: null } && model.HasExactState;

    public static StartPlan StartOf(Job job) =>
        job.SuppliedStart is null ? StartOf(job.Start ?? Start.Equal) : new StartPlan.Supplied();

    public static StartPlan StartOf(Start start) => new StartPlan.Arranged(start switch
    {
        Start.Random => Arrangement.Random,
        Start.Megajam or Start.Step => Arrangement.Megajam,
        _ => Arrangement.Equal,
    });

    public static Ring Ring(Model model, Kernel kernel, int length) =>
        new(model, kernel, length, model.CarsPerLane(length), SharesCoins: false);

    public static ObserverPlan WithLaneChanges(ObserverPlan observer, Ring ring, long looks) =>
        ring.Model.Lanes == 2 ? new ObserverPlan.WithLaneChanges(observer, Math.Clamp(looks / 16, 1, 16)) : observer;

    public static ChainPlan Timeline(Ring ring, StartPlan start, StreamKey key, ObserverPlan observer, long[] looks) =>
        new(ring, start, key, looks[^1], [observer], ring.Seconds(looks[^1], looks.Length));

    public static ChainPlan Dynamics(Ring ring, StartPlan start, StreamKey key, OriginSchedule origins, LagGrid[] grids)
    {
        long steps = origins.StepOf(origins.Count - 1) + grids[^1].Time;
        double looks = SamplingPlanner.Looks(grids, ring, origins.Count, origins.Tau);
        return new(ring, start, key, steps, [new ObserverPlan.Dynamics(origins, grids)], ring.Seconds(steps, looks));
    }
}
