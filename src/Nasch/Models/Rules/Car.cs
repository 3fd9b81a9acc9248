namespace Nasch.Models;

/// <summary>What a driver sees at the start of a step.</summary>
public readonly record struct Car
{
    /// <summary>How far the car moved in the last step.</summary>
    public int Speed { get; init; }

    /// <summary>The empty cells up to the car ahead.</summary>
    public int Gap { get; init; }

    /// <summary>How far the car ahead moved in the last step.</summary>
    public int LeaderSpeed { get; init; }

    /// <summary>The empty cells in front of the car ahead.</summary>
    public int LeaderGap { get; init; }
}
