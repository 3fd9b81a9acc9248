using Nasch.Models;

namespace Nasch.Observables;

/// <summary>A stretch of road at successive steps, for pictures.</summary>
/// <param name="Lanes">The number of lanes.</param>
/// <param name="Sites">Cells in the stretch.</param>
/// <param name="Steps">Rows recorded, one per step, from time 0.</param>
/// <param name="Cells">The speed of the car that covers each, or <see cref="Empty"/>,
/// ordered by step, then lane, then site.</param>
internal sealed record SpaceTime(int Lanes, int Sites, int Steps, sbyte[] Cells)
{
    public const sbyte Empty = -1;

    /// <summary>At each step, how many cars have entered cell 0 since the first.</summary>
    public long[] Entered { get; private init; } = new long[Steps];

    /// <summary>The cell at which the stretch starts.</summary>
    public int FirstSite { get; private init; }

    /// <summary>The number of each vehicle's kind, in the order of <see cref="Cells"/>.</summary>
    private byte[] Kinds { get; init; } = [];

    /// <summary>Likewise, the cells that hold a front. Null if all that are covered do.</summary>
    private bool[]? Fronts { get; init; }

    public bool HasFront(int step, int lane, int site) =>
        Fronts?[(((step * Lanes) + lane) * Sites) + site] ?? this[step, lane, site] != Empty;

    public int KindAt(int step, int lane, int site) => Kinds[(((step * Lanes) + lane) * Sites) + site];

    public sbyte this[int step, int lane, int site] => Cells[(((step * Lanes) + lane) * Sites) + site];

    /// <summary>Records a chain from its present state on, and shows each state to the caller.</summary>
    public static SpaceTime Record(
        IChain chain, RoadSystem system, int sites, int steps, Action<int, Traffic>? each = null, int firstSite = 0)
    {
        Traffic first = chain.Capture();
        int lanes = first.Lanes.Count;
        sbyte[] cells = new sbyte[steps * lanes * sites];
        byte[] kinds = new byte[cells.Length], tails = system.Parts.Tails;
        bool[] fronts = new bool[cells.Length];
        long[] entered = new long[steps];
        Array.Fill(cells, Empty);
        for (int step = 0; step < steps; step++, chain.Advance(1))
        {
            Traffic traffic = chain.Capture();
            each?.Invoke(step, traffic);
            entered[step] = traffic.Crossings - first.Crossings;
            foreach ((int lane, Lane cars) in traffic.Lanes.Index())
            {
                for (int car = 0; car < cars.Cars; car++)
                {
                    for (int back = 0; back <= tails[cars.KindOf(car)]; back++)
                    {
                        int cell = cars.Positions[car] - back;
                        int site =
                            (cell < 0 && system is not OpenRoad { IsClosed: false } ? cell + system.Length : cell)
                                - firstSite;
                        if (site < 0 || site >= sites)
                            continue;
                        int place = (((step * lanes) + lane) * sites) + site;
                        (cells[place], kinds[place]) = ((sbyte)cars.Speeds[car], (byte)cars.KindOf(car));
                        fronts[place] = back == 0;
                    }
                }
            }
        }

        return new(lanes, sites, steps, cells)
        {
            Entered = entered,
            FirstSite = firstSite,
            Kinds = kinds,
            Fronts = fronts,
        };
    }

    /// <summary>The <see cref="Surface"/> at a step; on several lanes, the mean of theirs.</summary>
    public double[] Heights(int step)
    {
        long[][] byLane =
        [
            .. Enumerable
                .Range(0, Lanes)
                .Select(lane =>
                    Surface.Heights(
                        [.. Enumerable.Range(0, Sites).Select(site => HasFront(step, lane, site))],
                        lane == 0 ? Entered[step] : 0)),
        ];
        return [.. Enumerable.Range(0, Sites + 1).Select(edge => byLane.Average(heights => heights[edge]))];
    }
}
