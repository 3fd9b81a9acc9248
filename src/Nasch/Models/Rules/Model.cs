using System.Collections.ObjectModel;

namespace Nasch.Models;

/// <summary>A traffic model with its parameters. The defaults are the paper's main example.</summary>
public sealed record Model
{
    internal const int MaxVmax = 63;

    /// <summary>How drivers choose their speed.</summary>
    public Rule Rule { get; init; } = Rule.Nasch;

    /// <summary>The top speed in cells per step, from 1 to 63.</summary>
    public int Vmax { get; init; } = 3;

    /// <summary>The probability that a moving car slows by one in a step: the paper's p_s.</summary>
    public double P { get; init; } = 0.25;

    /// <summary>
    /// Under <see cref="Rule.SlowToStart"/>, the probability that a standing car stays put though it could go.
    /// </summary>
    public double P0 { get; init; } = 0.5;

    /// <summary>Cars per cell. A ring of L cells holds round(density · L) cars in each lane.</summary>
    public double Density { get; init; } = 0.173;

    /// <summary>The number of lanes, 1 or 2.</summary>
    public int Lanes { get; init; } = 1;

    /// <summary>On two lanes, the probability that a car which wants to change lane, and safely can, does.</summary>
    public double PChange { get; init; } = 0.5;

    /// <summary>On an open road, the probability that a car enters where there is room. Null on a ring.</summary>
    public double? Alpha { get; init; }

    /// <summary>On an open road, the probability that a car at its end may leave. Null on a ring.</summary>
    public double? Beta { get; init; }

    /// <summary>
    /// The share of the vehicles that are trucks, or null for a road of cars alone. <see cref="Density"/> counts both.
    /// </summary>
    public double? TruckShare { get; init; }

    /// <summary>The trucks' own <see cref="P"/>. By default that of the cars.</summary>
    public double? TruckP { get; init; }

    /// <summary>The trucks' top speed, up to <see cref="Vmax"/>. By default 0.6 of that, rounded.</summary>
    public int? TruckVmax { get; init; }

    /// <summary>
    /// Under <see cref="Rule.CoupledLanes"/>, the factor g by which the lanes feel each other. By default 0.5.
    /// </summary>
    public double? Coupling { get; init; }

    internal bool HasTrucks => TruckShare is not null;

    internal double POfTrucks => TruckP ?? P;

    internal int VmaxOfTrucks => TruckVmax ?? (((6 * Vmax) + 5) / 10);

    internal double CouplingOfLanes => Coupling ?? 0.5;

    /// <summary>The lanes of its <see cref="Traffic"/>. Coupled lanes count as one in densities and flows.</summary>
    internal int Tracks => Rule.TracksInLane * Lanes;

    /// <summary>False where cells swap their contents, so that vmax means nothing.</summary>
    internal bool HasSpeeds => Rule.Update == Update.Parallel;

    /// <summary>Whether it is for an open road, where <see cref="Density"/> has no meaning.</summary>
    internal bool IsOpen => Alpha is not null;

    /// <summary>Names the point's random streams, so its results do not depend on what else a sweep holds.</summary>
    internal string StreamName =>
        Words.Of($"{Rule.Key},vmax={Vmax},p={P},density={Density}")
        + (Lanes == 2 ? Words.Of($",p_change={PChange}") : "")
        + (UsesP0 ? Words.Of($",p0={P0}") : "")
        + (HasTrucks ? Words.Of($",trucks={TruckShare},{POfTrucks},{VmaxOfTrucks},{CouplingOfLanes}") : "")
        + (IsOpen ? Words.Of($",alpha={Alpha},beta={Beta}") : "");

    /// <summary>A user's class may read p0 as a parameter of its own.</summary>
    internal bool UsesP0 => Rule is SlowToStartRule || !Rule.HasKernel;

    /// <summary>Whether this is the exclusion process with parallel update, which is solved exactly.</summary>
    internal bool IsTasep => this is { Vmax: 1, Lanes: 1, HasTrucks: false, Rule: NaschRule or FukuiIshibashiRule };

    /// <summary>Whether there are two lanes that no car ever leaves, and so two roads.</summary>
    internal bool HasSeparateLanes => Lanes == 2 && PChange == 0;

    /// <summary>Those of a text rule, in the order of its text.</summary>
    internal IReadOnlyDictionary<string, double> Parameters =>
        (Rule as TextRule)?.Parameters ?? ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Of a text rule's statements that have no effect.</summary>
    internal IReadOnlyList<string> RuleWarnings => (Rule as TextRule)?.Text.Warnings ?? [];

    internal int CarsPerLane(int length) => (int)Math.Round(Density * length, MidpointRounding.AwayFromZero);
}
