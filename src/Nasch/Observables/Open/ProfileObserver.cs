using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Nasch.Models;

namespace Nasch.Observables.Open;

/// <summary>How finely a profile is followed through a cycle: in equal shares of its steps and of the road.</summary>
internal sealed record CycleGrid(int Phases, int Places);

/// <summary>Adds up the cars on each cell and their speeds; with a grid, also through the road's cycle.</summary>
internal sealed class ProfileObserver(OpenRoad road, FrameSchedule schedule, CycleGrid? grid)
    : RoadObserver(Name, schedule.StepOf)
{
    public const string Name = "profile", Cars = "cars", Speeds = "speeds", Frames = "frames", InCycle = "cycle_";

    private readonly int[] cars = new int[road.Length * Groups], speeds = new int[road.Length * Groups];
    private readonly int cycle = road.Layout.Cycle;

    protected override void Observe(IOpenRoads roads, Frame frame)
    {
        if (Seen == 0)
            return;

        roads.ReadProfile(cars, speeds);
        Sum(Frames, 1)[0]++;
        Add(cars, Sum(Cars, cars.Length));
        Add(speeds, Sum(Speeds, cars.Length));
        if (grid is null)
            return;

        int row = grid.Places * Groups, phase = (int)(roads.Tally.Step % cycle * grid.Phases / cycle);
        Sum(InCycle + Frames, grid.Phases)[phase]++;
        Add(cars, Sum(InCycle + Cars, grid.Phases * row).AsSpan(phase * row, row));
        Add(speeds, Sum(InCycle + Speeds, grid.Phases * row).AsSpan(phase * row, row));
    }

    /// <summary>Each cell goes to its share of the places. The groups of a cell fill one vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(ReadOnlySpan<int> counts, Span<long> sums)
    {
        ReadOnlySpan<Vector512<int>> cells = MemoryMarshal.Cast<int, Vector512<int>>(counts);
        Span<Vector512<long>> halves = MemoryMarshal.Cast<long, Vector512<long>>(sums);
        int places = halves.Length / 2, place = 0, excess = 0;
        foreach (Vector512<int> cell in cells)
        {
            halves[2 * place] += Vector512.WidenLower(cell);
            halves[(2 * place) + 1] += Vector512.WidenUpper(cell);
            if ((excess += places) >= cells.Length)
                (place, excess) = (place + 1, excess - cells.Length);
        }
    }
}
