using Nasch.Models;

namespace Nasch.Jobs;

/// <summary>A starting state that a user supplied.</summary>
/// <param name="Source">Where it came from, as the user named it.</param>
/// <param name="State">The cars, whose number is a multiple of the lanes.</param>
internal sealed record SuppliedStart(string Source, Traffic State)
{
    /// <summary>Whether the source is the road itself, typed cell by cell, and not a file.</summary>
    public bool IsTyped { get; init; }
}
