namespace Nasch.Samples;

/// <summary>What the user knows about the samples.</summary>
internal sealed record SampleOptions
{
    /// <summary>Whether their order means nothing.</summary>
    public bool Independent { get; init; }

    /// <summary>Whether equal values are separate samples, however many there are.</summary>
    public bool KeepRepeats { get; init; }

    /// <summary>The rows to drop at the start, or null to drop whatever transient is seen.</summary>
    public int? BurnIn { get; init; } = 0;
}
