namespace Nasch.Observables;

/// <summary>A stretch of road at successive steps, for pictures.</summary>
/// <param name="Lanes">The number of lanes.</param>
/// <param name="Sites">Cells in the stretch, which starts at cell 0.</param>
/// <param name="Steps">Rows recorded, one per step, from time 0.</param>
/// <param name="Cells">Each car's speed, or <see cref="Empty"/>, ordered by step, then lane, then site.</param>
internal sealed record SpaceTime(int Lanes, int Sites, int Steps, sbyte[] Cells)
{
    public const sbyte Empty = -1;

    public sbyte this[int step, int lane, int site] => Cells[(((step * Lanes) + lane) * Sites) + site];
}
