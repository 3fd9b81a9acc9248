using Nasch.Models;

namespace Nasch.Observables;

/// <summary>The road at one step.</summary>
/// <remarks>
/// A frame that is handed to an <see cref="Observer"/> moves on with the road once the call returns. The lists that
/// it gives never change, so keep those instead.
/// </remarks>
public sealed class Frame
{
    private readonly ITrafficView road;
    private readonly (int[] Positions, int[] Speeds)?[] listed;
    private readonly int kinds;
    private Snapshot? cells;
    private bool hasCells;
    private Traffic? traffic;

    // Each view is read from the road when first asked for, so observers that share a step share its cost.
    internal Frame(ITrafficView road, int length, int lanes, int kinds = 1, IOpenRoads? roads = null)
    {
        (this.road, this.kinds, Roads) = (road, kinds, roads);
        Length = length;
        listed = new (int[], int[])?[lanes];
    }

    /// <summary>The steps made since the road was started.</summary>
    public long Step { get; private set; }

    /// <summary>The cells in each lane.</summary>
    public int Length { get; }

    /// <summary>The number of lanes.</summary>
    public int Lanes => listed.Length;

    internal Traffic Traffic => traffic ??= road.Capture();

    /// <summary>Null on a ring.</summary>
    internal IOpenRoads? Roads { get; }

    internal Snapshot Cells
    {
        get
        {
            cells ??= new Snapshot(Length, Lanes, kinds);
            if (!hasCells)
                road.Read(cells);
            hasCells = true;
            return cells;
        }
    }

    /// <summary>The cells of a lane's cars, in rising order. Cars drive towards higher cells.</summary>
    public IReadOnlyList<int> Positions(int lane = 0) => Cars(lane).Positions;

    /// <summary>How far each car moved in the last step, in the order of <see cref="Positions"/>.</summary>
    public IReadOnlyList<int> Speeds(int lane = 0) => Cars(lane).Speeds;

    /// <summary>Tells the frame that its road has changed.</summary>
    internal Frame At(long step)
    {
        (Step, hasCells, traffic) = (step, false, null);
        Array.Clear(listed);
        return this;
    }

    private (int[] Positions, int[] Speeds) Cars(int lane)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(lane);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(lane, Lanes);
        if (listed[lane] is { } known)
            return known;
        Lane cars = Traffic.Lanes[lane].From(Traffic.Lanes[lane].Rearmost);
        return (listed[lane] = (cars.Positions, Array.ConvertAll(cars.Speeds, speed => (int)speed))).Value;
    }
}
