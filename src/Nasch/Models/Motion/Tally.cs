using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Nasch.Models;

/// <summary>The counts at the edge between a cell and the one before it.</summary>
/// <param name="Cell">0 for the entry, and L for the exit.</param>
/// <param name="HasDetector">Whether the cell before it has a loop.</param>
/// <param name="HasRamp">Whether cars join on the cell.</param>
internal sealed record CountingLine(int Cell, bool HasDetector, bool HasRamp)
{
    public CopyCounter Passed { get; } = new();

    /// <summary>For a detector, the sum of the speeds of the cars that passed.</summary>
    public CopyCounter Speeds { get; } = new();

    /// <summary>For a detector, the steps that ended with a car on it.</summary>
    public CopyCounter Occupied { get; } = new();

    public CopyCounter Joined { get; } = new();

    public CopyCounter[] Counters => [Passed, Speeds, Occupied, Joined];

    /// <summary>Those that watch it.</summary>
    public TripClock[] Clocks { get; init; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TellClocks(Vector512<ulong> copies, long step, bool joins)
    {
        foreach (TripClock clock in Clocks)
        {
            if (joins)
                clock.Join(Cell, copies);
            else
                clock.Pass(Cell, copies, step);
        }
    }
}

/// <summary>
/// What a chain of open roads counts in every step, for each copy: at its ends, lights, ramps and loops.
/// </summary>
internal sealed class Tally
{
    private readonly long[] carsAtStart;
    private readonly List<(long Step, bool Joins, CountingLine Line, Vector512<ulong> Copies)> waiting = [];

    public Tally(OpenRoad road, Traffic start)
    {
        RoadLayout layout = road.Layout;
        int[] ramps = [.. layout.Ramps.Select(ramp => ramp.Cell)], loops = [.. layout.Detectors.Select(at => at + 1)];
        int[] cells = [0, road.Length, .. ramps, .. loops, .. layout.Lights.Select(light => light.Cell)];
        Clocks = [.. road.TimedTrips().Select(trip => new TripClock(road, start, trip))];
        Lines =
        [
            .. cells.Distinct().Order().Select(at => new CountingLine(at, loops.Contains(at), ramps.Contains(at))
            {
                Clocks = Array.FindAll(Clocks, clock => clock.Watches(at)),
            }),
        ];
        carsAtStart = new long[start.Length / road.Length];
        foreach (int position in start.Lanes.SelectMany(lane => lane.Positions))
            carsAtStart[position / road.Length]++;
    }

    /// <summary>From the entry to the exit.</summary>
    public CountingLine[] Lines { get; }

    /// <summary>One for each of <see cref="OpenRoad.TimedTrips"/>.</summary>
    public TripClock[] Clocks { get; }

    /// <summary>
    /// For a kernel that tells of several steps out of their order, and then calls <see cref="CatchUp"/>.
    /// </summary>
    public bool WaitsWithTrips { get; set; }

    public int Copies => carsAtStart.Length;

    /// <summary>The steps that have been made.</summary>
    public long Step { get; set; }

    public CountingLine At(int cell) => Array.Find(Lines, line => line.Cell == cell)!;

    /// <summary>A count for each copy.</summary>
    public long[] Read(CopyCounter counter)
    {
        long[] counts = new long[Copies];
        counter.AddTo(counts);
        return counts;
    }

    /// <summary>The cars on each copy: those at the start, and those that came, less those that left.</summary>
    public long[] Cars()
    {
        long[] cars = [.. carsAtStart];
        Lines[0].Passed.AddTo(cars);
        Lines[^1].Passed.AddTo(cars, -1);
        foreach (CountingLine line in Lines.Where(line => line.HasRamp))
            line.Joined.AddTo(cars);
        return cars;
    }

    /// <summary>
    /// Within a step, lines must be passed in their order, and before any car joins, unless it
    /// <see cref="WaitsWithTrips"/>. The step is the present one if none is given.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(CountingLine line, Vector512<ulong> copies, long? step = null)
    {
        line.Passed.Add(copies);
        Tell(line, copies, step ?? Step, joins: false);
    }

    public void Join(CountingLine line, Vector512<ulong> copies, long? step = null)
    {
        line.Joined.Add(copies);
        Tell(line, copies, step ?? Step, joins: true);
    }

    /// <summary>Tells the trips' clocks what has waited, in the order in which it happened.</summary>
    public void CatchUp()
    {
        foreach ((long step, bool joins, CountingLine line, Vector512<ulong> copies)
            in waiting.OrderBy(one => (one.Step, one.Joins, one.Line.Cell)))
        {
            line.TellClocks(copies, step, joins);
        }

        waiting.Clear();
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Step);
        writer.WriteAll<long>(carsAtStart);
        foreach (CopyCounter counter in Lines.SelectMany(line => line.Counters))
            counter.Save(writer);
        Array.ForEach(Clocks, clock => clock.Save(writer));
    }

    public void Restore(BinaryReader reader)
    {
        Step = reader.ReadInt64();
        reader.ReadAll<long>(carsAtStart);
        foreach (CopyCounter counter in Lines.SelectMany(line => line.Counters))
            counter.Restore(reader);
        Array.ForEach(Clocks, clock => clock.Restore(reader));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tell(CountingLine line, Vector512<ulong> copies, long step, bool joins)
    {
        if (WaitsWithTrips && line.Clocks is not [])
            waiting.Add((step, joins, line, copies));
        else
            line.TellClocks(copies, step, joins);
    }
}
