using Nasch.Models;
using Nasch.Models.Plain;
using Nasch.Observables;
using Nasch.Observables.Open;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Engine;

/// <summary>Makes the starts and the observers that a plan names.</summary>
/// <param name="History">The point's earlier stages, which hold the states that they kept.</param>
/// <param name="Start">The cars that came with the job, if any did.</param>
/// <param name="Observers">The user's own observers.</param>
internal sealed record ChainParts(History History, Traffic? Start, IReadOnlyList<Observer> Observers)
{
    public static ChainParts None => new(new History(), null, []);

    public Traffic Make(StartPlan start, RoadSystem system, int realisation, StreamKey key) => start switch
    {
        StartPlan.Arranged plan => system.Arrange(plan.Arrangement, key),
        StartPlan.Queues plan => Starts.Queues(plan.Count, plan.CarsEach, plan.Period, system.Parts.Tails[0] + 1),
        StartPlan.Wavy plan => WavyStart.Draw((Ring)system, plan.Kappa, plan.BlockCells, key, plan.FirstKind),
        StartPlan.Kept plan => KeptState.Restore(
            History.SumsOf(plan.Series, plan.Attempt, plan.Pass, plan.Unit ?? realisation),
            plan.Name,
            system.Cells,
            system.Model.Tracks,
            system.Parts.Kinds.Count),
        _ => Start ?? throw new InvalidOperationException("The plan starts from the job's cars, and it has none."),
    };

    public IObserver Make(ObserverPlan observer, RoadSystem system, int realisation = 0) => observer switch
    {
        ObserverPlan.Stationary plan =>
            new StationaryObserver(plan.Name, system.Length, plan.Schedule, system.Parts.Named(plan.Of)?.Number),
        ObserverPlan.Timeline plan => new TimelineObserver(plan.Name, plan.Steps, system.Parts.Named(plan.Of)?.Number),
        ObserverPlan.Dynamics plan => new DynamicsObserver((Ring)system, plan.Origins, plan.Grids),
        ObserverPlan.Growth plan => new GrowthObserver(system.Cars, plan.Probes, plan.Grids),
        ObserverPlan.Covariances plan => new CovarianceObserver(system.Cars, plan.Probes, plan.Combs),
        ObserverPlan.WithLaneChanges plan => new TallyingObserver(
            Make(plan.Observer, system, realisation),
            ObserverPlan.WithLaneChanges.SumsName,
            plan.Every,
            plan.KeepsEach is true,
            cars => LaneChange.CountWilling((Ring)system, cars)),
        ObserverPlan.TrafficCounts plan => new TrafficObserver(
            system.Parts,
            plan.Schedule,
            LoopDetector.CellOf(plan.SpreadsLoops is true ? realisation : 0, system.Length),
            plan.CountsLanes is true),
        ObserverPlan.Average plan =>
            new AveragingObserver(Observers.First(own => own.Name == plan.Name), plan.Schedule),
        ObserverPlan.Wave plan => new WaveObserver(plan.Name, plan.Schedule, plan.Lags),
        ObserverPlan.Traits plan => new TraitObserver(plan.Lag, system.Cars),
        ObserverPlan.Filling plan => new FillingObserver(plan.Steps),
        ObserverPlan.Lines plan => new LineObserver(plan.Name, plan.From, plan.To),
        ObserverPlan.Profile plan => new ProfileObserver((OpenRoad)system, plan.Schedule, plan.Grid),
        ObserverPlan.Trips plan => new TripObserver(plan.Schedule, plan.Light),
        ObserverPlan.Fluctuations plan => new FluctuationObserver(plan.Schedule, plan.Octaves),
        ObserverPlan.Passages plan => new PassageObserver(plan.Name, plan.Cell, plan.Schedule),
        ObserverPlan.Queues plan => new QueueObserver(plan.Name, (OpenRoad)system, plan.Cell, plan.Schedule),
        _ => throw new ArgumentOutOfRangeException(nameof(observer)),
    };
}
