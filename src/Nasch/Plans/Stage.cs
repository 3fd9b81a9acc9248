using System.Text.Json.Serialization;
using Nasch.Models;

namespace Nasch.Plans;

/// <summary>The kinds of stage, in the order in which a study first meets them.</summary>
internal enum Phase
{
    Search,
    Pilot,
    Coefficients,
    Relaxation,
    Sampling,
}

/// <summary>Independent units of equal cost. Each runs the same chains with random numbers of its own.</summary>
/// <param name="Series">Stages of one name add up to one measurement: see <see cref="SeriesNames"/>.</param>
/// <param name="Phase">Its kind.</param>
/// <param name="Units">The realisations that it runs.</param>
/// <param name="System">The road that its results are about. A chain may run another, such as a denser one.</param>
/// <param name="Chains">What each unit runs, one after another.</param>
internal sealed record Stage(string Series, Phase Phase, int Units, RoadSystem System, IReadOnlyList<ChainPlan> Chains)
{
    /// <summary>How often its series was begun again before, with better sizes. Results use the last attempt.</summary>
    public int Attempt { get; init; }

    /// <summary>0 where it begins its realisations; n where it makes them longer for the n-th time.</summary>
    public int Pass { get; init; }

    /// <summary>The number of its first realisation, which is above 0 where it adds to earlier ones.</summary>
    public int FirstUnit { get; init; }

    /// <summary>The nominal seconds that the attempt was granted, up to and with this pass.</summary>
    public double Budget { get; init; }

    /// <summary>The sizes of a series for the coefficients, up to and with this pass.</summary>
    public CoefficientSizes? CoefficientSizes { get; init; }

    /// <summary>The sizes of a series for the collapses, up to and with this pass.</summary>
    public SamplingSizes? SamplingSizes { get; init; }

    [JsonPropertyName("outlook")]
    public PilotDecision? PilotDecision { get; init; }

    /// <summary>Once it is stored, the mark that its checkpoints bear.</summary>
    public string? Fingerprint { get; init; }

    public double UnitSeconds => Chains.Sum(chain => chain.Repeats * chain.Seconds);

    public double Seconds => UnitSeconds * Units;
}
