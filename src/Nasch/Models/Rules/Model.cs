using System.Text.Json.Serialization;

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

    /// <summary>The number of lanes, from 1 to 4.</summary>
    public int Lanes { get; init; } = 1;

    /// <summary>
    /// On several lanes, the probability that a car which wants to change lane, and safely can, does.
    /// </summary>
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

    /// <summary>The cells that a vehicle covers, unless its kind says otherwise. Null stands for 1.</summary>
    [JsonInclude]
    internal int? CarLength { get; init; }

    /// <summary>The kinds beside the ordinary cars and the trucks of <see cref="TruckShare"/>.</summary>
    [JsonInclude]
    internal ValueList<OwnKind>? OwnKinds { get; init; }

    /// <summary>A <see cref="TextRule"/> in place of the paper's lane change.</summary>
    [JsonInclude]
    internal Rule? LaneRule { get; init; }

    /// <summary>True in continuous time, where a step is a unit of time.</summary>
    [JsonInclude]
    internal bool? IsContinuous { get; init; }

    /// <summary>What differs from cell to cell. It fixes the length of the road.</summary>
    [JsonInclude]
    internal CellTable? Cells { get; init; }

    internal Update Update => IsContinuous is true ? Update.Continuous : Rule.Update;

    internal IReadOnlyList<Kind> Kinds => Kind.Of(this);

    /// <summary>With the ordinary cars alone.</summary>
    internal Model OneKind => this with { TruckShare = null, TruckP = null, TruckVmax = null, OwnKinds = null };

    /// <summary>Of any kind.</summary>
    internal int TopSpeed => OwnKinds is null ? Vmax : Kinds.Max(kind => kind.Vmax);

    /// <summary>Its speed rule and its lane rule, as far as they are texts.</summary>
    internal IEnumerable<TextRule> Texts => new[] { Rule, LaneRule }.OfType<TextRule>();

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
        + (Lanes > 2 ? Words.Of($",lanes={Lanes}") : "")
        + (Lanes > 1 ? Words.Of($",p_change={PChange}") : "")
        + (UsesP0 ? Words.Of($",p0={P0}") : "")
        + (HasTrucks ? Words.Of($",trucks={TruckShare},{POfTrucks},{VmaxOfTrucks},{CouplingOfLanes}") : "")
        + (CarLength is null ? "" : Words.Of($",car_length={CarLength}"))
        + string.Concat(OwnKinds?.Select(kind => $",kind={kind}") ?? [])
        + (LaneRule is null ? "" : $",lane_rule={LaneRule.Key}")
        + (IsContinuous is null ? "" : ",continuous")
        + (Cells is null ? "" : $",cells={Cells.Digest}")
        + (IsOpen ? Words.Of($",alpha={Alpha},beta={Beta}") : "");

    /// <summary>A user's class may read p0 as a parameter of its own.</summary>
    internal bool UsesP0 => Rule is SlowToStartRule || !Rule.HasKernel;

    /// <summary>Whether this is the totally asymmetric exclusion process, which is solved exactly.</summary>
    internal bool IsTasep => HasTasepGaps && CarLength is null;

    /// <summary>Whether its gaps evolve as in that process, however long its cars are.</summary>
    internal bool HasTasepGaps =>
        this is { Vmax: 1, Lanes: 1, Kinds: [_], Cells: null, Rule: NaschRule or FukuiIshibashiRule };

    /// <summary>Those of its text rules, in the order of their texts, as the ordinary cars have them.</summary>
    internal IReadOnlyDictionary<string, double> Parameters => new OrderedDictionary<string, double>(
        Texts.SelectMany(rule => rule.Parameters.Select(one => double.IsNaN(one.Value)
            ? new(one.Key, rule.Prove(this).Kinds[0].Constants[one.Key])
            : one)).DistinctBy(one => one.Key));

    /// <summary>What its own kinds set, under names such as truck.share.</summary>
    internal IReadOnlyDictionary<string, double> KindNumbers => new OrderedDictionary<string, double>(
        from kind in OwnKinds ?? []
        from one in kind.Values
        select KeyValuePair.Create($"{kind.Name}.{one.Key}", one.Value));

    /// <summary>The parameters and those.</summary>
    internal IReadOnlyDictionary<string, double> OwnNumbers =>
        new OrderedDictionary<string, double>(Parameters.Concat(KindNumbers));

    /// <summary>What a description has to say beside its numbers, as phrases.</summary>
    internal IEnumerable<string> Circumstances => new[]
    {
        IsContinuous is true ? "continuous time" : null,
        Cells is null ? null : $"{string.Join(" and ", Cells.Columns.Keys)} by cell",
    }.OfType<string>();

    /// <summary>Of statements and cells that have no effect, and of a rule that is too large for gates.</summary>
    internal IReadOnlyList<string> RuleWarnings =>
    [
        .. Texts.SelectMany(rule => rule.Text.Warnings),
        .. from rule in Texts
           let limit = rule.Prove(this).TooLarge
           where limit is not null
           select $"The {(rule.Text.ChangesLanes ? "lane rule" : "rule")} is too large for gates ({limit.Message}). "
               + "It runs car by car, compiled, and every step is checked in place of a proof.",
        .. from highest in new[] { Cells?.Columns.GetValueOrDefault(OwnKind.Vmax)?.Max() }
           where highest > TopSpeed
           select Words.Of($"The cells' vmax goes up to {highest}, but it only caps the model's, which is {TopSpeed}."),
    ];

    internal int CarsPerLane(int length) => (int)Math.Round(Density * length, MidpointRounding.AwayFromZero);
}
