using Nasch.Models;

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

    /// <summary>Records a chain from its present state on.</summary>
    public static SpaceTime Record(IChain chain, int sites, int steps)
    {
        int lanes = chain.Capture().Lanes.Count;
        sbyte[] cells = new sbyte[steps * lanes * sites];
        Array.Fill(cells, Empty);
        for (int step = 0; step < steps; step++, chain.Advance(1))
        {
            foreach ((int lane, Lane cars) in chain.Capture().Lanes.Index())
            {
                for (int car = 0; car < cars.Cars; car++)
                {
                    if (cars.Positions[car] < sites)
                        cells[(((step * lanes) + lane) * sites) + cars.Positions[car]] = (sbyte)cars.Speeds[car];
                }
            }
        }

        return new SpaceTime(lanes, sites, steps, cells);
    }
}
