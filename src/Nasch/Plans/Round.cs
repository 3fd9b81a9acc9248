namespace Nasch.Plans;

/// <summary>How far a job asks to be taken. These settings alone may be raised in a folder that holds a run.</summary>
internal sealed record Goal(double? Effort, int? Origins, int? Realisations, double? Precision = null)
{
    /// <summary>Whether reaching this goal reaches another too.</summary>
    public bool Covers(Goal other) => this == other || (this with { Realisations = other.Realisations } == other
        && Realisations > other.Realisations);
}

/// <summary>
/// One decision of a planner for one point: the stages to run next, in order. With no stages, the point is finished.
/// </summary>
/// <param name="Stages">Each may start from states that those before it keep.</param>
/// <param name="Then">The earliest phase that another round may have, or null if the goal needs no other.</param>
/// <param name="SecondsAhead">The nominal cost that is expected of later rounds.</param>
internal sealed record Round(IReadOnlyList<Stage> Stages, Phase? Then = null, double SecondsAhead = 0)
{
    public static Round End { get; } = new([]);

    /// <summary>What the job asked for when the round was planned.</summary>
    public Goal? Goal { get; init; }

    /// <summary>What was known, and why the round is needed, for the user.</summary>
    public string? Note { get; init; }

    public double Seconds => Stages.Sum(stage => stage.Seconds) + SecondsAhead;
}
