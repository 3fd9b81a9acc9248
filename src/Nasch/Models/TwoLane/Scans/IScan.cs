namespace Nasch.Models.TwoLane.Scans;

/// <summary>
/// A piece of the rule that walks the rows of a <see cref="StripedRoad"/> and remembers what it has passed. Whatever
/// it starts with is forgotten after vmax rows, so a walk through the halo is all the setting up it needs.
/// </summary>
internal unsafe interface IScan<TSpeed>
    where TSpeed : struct
{
    /// <summary>Updates one part of a row, given the same part of that row's random masks.</summary>
    void Visit(ulong* row, ulong* masks, TSpeed vmax);
}
