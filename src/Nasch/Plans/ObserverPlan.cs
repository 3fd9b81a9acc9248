using System.Text.Json.Serialization;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Observables.Open;

namespace Nasch.Plans;

/// <summary>What to measure on a chain, and at which steps.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Stationary), "stationary")]
[JsonDerivedType(typeof(Timeline), "timeline")]
[JsonDerivedType(typeof(Dynamics), "dynamics")]
[JsonDerivedType(typeof(Growth), "growth")]
[JsonDerivedType(typeof(WithLaneChanges), "with-lane-changes")]
[JsonDerivedType(typeof(Average), "average")]
[JsonDerivedType(typeof(TrafficCounts), "traffic")]
[JsonDerivedType(typeof(Wave), "wave")]
[JsonDerivedType(typeof(Traits), "traits")]
[JsonDerivedType(typeof(Filling), "filling")]
[JsonDerivedType(typeof(Lines), "lines")]
[JsonDerivedType(typeof(Profile), "profile")]
[JsonDerivedType(typeof(Trips), "trips")]
[JsonDerivedType(typeof(Fluctuations), "fluctuations")]
[JsonDerivedType(typeof(Passages), "passages")]
[JsonDerivedType(typeof(Queues), "queues")]
[JsonDerivedType(typeof(Covariances), "covariances")]
internal abstract record ObserverPlan
{
    /// <summary>Of a chain that runs copies of a ring, it sees so many, and adds up their sums.</summary>
    public int CopiesSeen(RoadSystem system) => Math.Min((system as Ring)?.Copies ?? 1, this switch
    {
        Stationary or Timeline or Dynamics or Growth or Covariances or Wave => int.MaxValue,
        Traits => Traits.Rings,
        _ => 1,
    });

    /// <summary>A <see cref="StationaryObserver"/> of all vehicles, or <c>Of</c> one kind by its plural.</summary>
    public sealed record Stationary(string Name, BlockSchedule Schedule, string? Of = null) : ObserverPlan;

    /// <summary>A <see cref="TimelineObserver"/>.</summary>
    public sealed record Timeline(string Name, IReadOnlyList<long> Steps, string? Of = null) : ObserverPlan;

    /// <summary>A <see cref="DynamicsObserver"/>.</summary>
    public sealed record Dynamics(OriginSchedule Origins, IReadOnlyList<LagGrid> Grids) : ObserverPlan;

    /// <summary>A <see cref="GrowthObserver"/>.</summary>
    public sealed record Growth(Probes Probes, IReadOnlyList<LagGrid> Grids) : ObserverPlan;

    /// <summary>A <see cref="CovarianceObserver"/>.</summary>
    public sealed record Covariances(Probes Probes, IReadOnlyList<Comb> Combs) : ObserverPlan;

    /// <summary>
    /// Another observer, and in every so many of its frames a count of the cars that may change lane. If it
    /// <c>KeepsEach</c>, the counts are stored one by one too.
    /// </summary>
    public sealed record WithLaneChanges(ObserverPlan Observer, long Every, bool? KeepsEach = null) : ObserverPlan
    {
        public const string SumsName = "willing_to_change_lane";
    }

    /// <summary>
    /// A <see cref="TrafficObserver"/>. Unless it <c>SpreadsLoops</c>, all realisations have theirs on the last cell.
    /// </summary>
    public sealed record TrafficCounts(TrafficSchedule Schedule, bool? SpreadsLoops = null, bool? CountsLanes = null)
        : ObserverPlan;

    /// <summary>The mean of the job's <see cref="Observer"/> of this name.</summary>
    public sealed record Average(string Name, BlockSchedule Schedule) : ObserverPlan;

    /// <summary>A <see cref="WaveObserver"/>.</summary>
    public sealed record Wave(string Name, FrameSchedule Schedule, int Lags) : ObserverPlan;

    /// <summary>A <see cref="TraitObserver"/>.</summary>
    public sealed record Traits(int Lag) : ObserverPlan
    {
        /// <summary>Those of one unit.</summary>
        public const int Rings = 24;
    }

    /// <summary>A <see cref="FillingObserver"/>.</summary>
    public sealed record Filling(IReadOnlyList<long> Steps) : ObserverPlan;

    /// <summary>A <see cref="LineObserver"/>.</summary>
    public sealed record Lines(string Name, long From, long To) : ObserverPlan;

    /// <summary>A <see cref="ProfileObserver"/>.</summary>
    public sealed record Profile(FrameSchedule Schedule, CycleGrid? Grid) : ObserverPlan;

    /// <summary>A <see cref="TripObserver"/>.</summary>
    public sealed record Trips(FrameSchedule Schedule, int? Light = null) : ObserverPlan;

    /// <summary>A <see cref="FluctuationObserver"/>.</summary>
    public sealed record Fluctuations(FrameSchedule Schedule, int Octaves) : ObserverPlan;

    /// <summary>A <see cref="PassageObserver"/>.</summary>
    public sealed record Passages(string Name, int Cell, FrameSchedule Schedule) : ObserverPlan;

    /// <summary>A <see cref="QueueObserver"/>.</summary>
    public sealed record Queues(string Name, int Cell, FrameSchedule Schedule) : ObserverPlan;
}
