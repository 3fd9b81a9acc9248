namespace Nasch.Plans;

/// <summary>What the pilot decided for the rounds that follow the coefficients.</summary>
internal sealed record PilotDecision
{
    /// <summary>Why there will be none, as a sentence.</summary>
    public string? Obstacle { get; init; }

    /// <summary>The sizes that sampling is expected to have. The coefficients have the last word.</summary>
    public SamplingSizes? Sampling { get; init; }

    /// <summary>D, roughly, if the cars move but there is no flow at any density.</summary>
    public double? Diffusivity { get; init; }

    /// <summary>A flaw in the sizes that the user gave, to tell before the time is spent.</summary>
    public string? Caution { get; init; }
}
