using Nasch.Models;
using Nasch.Randomness;

namespace Nasch.Plans;

/// <summary>One chain of a unit.</summary>
/// <param name="System">What runs.</param>
/// <param name="Start">Its first state.</param>
/// <param name="Stream">The name of its random streams, with blanks for the unit and the repeat.</param>
/// <param name="Steps">How long it runs.</param>
/// <param name="Observers">Who takes frames of it.</param>
/// <param name="Seconds">The nominal cost of running it once. It paces checkpoints and progress, nothing else.</param>
internal sealed record ChainPlan(
    RoadSystem System,
    StartPlan Start,
    StreamKey Stream,
    long Steps,
    IReadOnlyList<ObserverPlan> Observers,
    double Seconds)
{
    /// <summary>How often it runs from its start, each time with other random numbers.</summary>
    public int Repeats { get; init; } = 1;

    /// <summary>The name under which its last state is kept, if a later chain may go on from it.</summary>
    public string? KeepAs { get; init; }
}
