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

    /// <summary>The first steps, which a ring makes <see cref="Ring.Alone"/> before its copies part.</summary>
    public long? StepsAlone { get; init; }

    /// <summary>The name under which its last state is kept, if a later chain may go on from it.</summary>
    public string? KeepAs { get; init; }

    /// <summary>The car updates up to a step, in all copies.</summary>
    public double Updates(long step) => System.Cars
        * (step + ((((System as Ring)?.Copies ?? 1) - 1.0) * Math.Max(step - StepsAlone.GetValueOrDefault(), 0)));

    /// <summary>For a ring's chain that nobody watches in its first steps.</summary>
    public ChainPlan RelaxingAlone(long steps) => steps > 0 && System is Ring { Copies: > 1 } ring
        ? this with { StepsAlone = steps, Seconds = Seconds - (steps * (ring.StepSeconds - ring.Alone.StepSeconds)) }
        : this;
}
