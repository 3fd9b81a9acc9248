using System.Runtime.CompilerServices;
using Nasch.Models;

namespace Nasch.Observables;

/// <summary>From step <c>First</c> on, <c>Steps</c> steps in blocks, each with equally many frames.</summary>
internal sealed record TrafficSchedule(
    long First, long Steps, int Blocks, int FramesPerBlock, int MinuteSteps, int Minutes)
{
    public long StepOf(long frame) => First + (long)((Int128)Steps * frame / ((long)Blocks * FramesPerBlock));

    public long StepsIn(int block) => StepOf((block + 1L) * FramesPerBlock) - StepOf((long)block * FramesPerBlock);
}

/// <summary>
/// Counts speeds, gaps and jams in its frames, and keeps a <see cref="LoopDetector"/> on the road between them. The
/// count of a value in a block is at value · blocks + block.
/// </summary>
internal sealed class TrafficObserver(
    Composition parts, TrafficSchedule schedule, int loopCell, bool countsLanes = false)
    : IObserver
{
    public const string Speeds = "traffic/speeds", Gaps = "traffic/gaps", Jams = "traffic/jam_sizes";
    public const string Headways = "traffic/time_headways", Passages = "traffic/detector", Minutes = "traffic/minutes";
    public const string Lanes = "traffic/lanes";

    /// <summary>Larger values are counted as this one.</summary>
    public const int Largest = LoopDetector.LongestHeadway;

    private readonly LoopDetector loop = new(parts.Geometry.Lanes, schedule.MinuteSteps, schedule.Minutes, loopCell);
    private readonly long[] passages = new long[schedule.Blocks * LoopDetector.Counters];
    private long[] speeds = [], gaps = [], jams = [], headways = [], lanes = [];
    private readonly byte[] tails = parts.Tails;
    private long frames;

    // For each kind its speeds, and then for each its gaps.
    private readonly long[][] byKind = [.. Enumerable.Repeat<long[]>([], 2 * parts.DistinctKinds.Count)];
    private readonly List<int> numbers = [.. parts.DistinctKinds.Select(kind => kind.Number)];

    public long? NextStep => frames <= (long)schedule.Blocks * schedule.FramesPerBlock ? schedule.StepOf(frames) : null;

    public LoopDetector? Detector => frames > 0 ? loop : null;

    public static string OfKind(string name, Kind kind) => $"{name}_of_{kind.Plural}";

    public void Observe(Frame frame)
    {
        if (frames++ == 0)
            return;
        int block = (int)((frames - 2) / schedule.FramesPerBlock);
        foreach ((int number, Lane lane) in frame.Traffic.Lanes.Index())
        {
            Count(lane, frame.Length, block);
            At(ref lanes, number, block) += lane.Cars;
        }

        if ((frames - 1) % schedule.FramesPerBlock != 0)
            return;
        loop.Totals.CopyTo(passages, block * LoopDetector.Counters);
        for (int headway = loop.Headways.AsSpan().LastIndexOfAnyExcept(0); headway >= 0; headway--)
            At(ref headways, headway, block) = loop.Headways[headway];
        Array.Clear(loop.Headways);
    }

    public void Report(Sums sums)
    {
        (sums[Speeds], sums[Gaps], sums[Jams], sums[Headways]) =
            (Trimmed(speeds), Trimmed(gaps), Trimmed(jams), Trimmed(headways));
        (sums[Passages], sums[Minutes]) = (passages, loop.Log);
        if (countsLanes)
            sums[Lanes] = Trimmed(lanes);
        foreach ((int index, long[] counts) in byKind.Index())
            sums[OfKind(index < numbers.Count ? Speeds : Gaps, parts.Kinds[index % numbers.Count])] = Trimmed(counts);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(frames);
        loop.Save(writer);
        writer.WriteAll<long>(passages);
        Array.ForEach([speeds, gaps, jams, headways, .. byKind], writer.WriteArray);
        if (countsLanes)
            writer.WriteArray(lanes);
    }

    public void Restore(BinaryReader reader)
    {
        frames = reader.ReadInt64();
        loop.Restore(reader);
        reader.ReadAll<long>(passages);
        (speeds, gaps) = (reader.ReadArray<long>(), reader.ReadArray<long>());
        (jams, headways) = (reader.ReadArray<long>(), reader.ReadArray<long>());
        foreach (ref long[] counts in byKind.AsSpan())
            counts = reader.ReadArray<long>();
        lanes = countsLanes ? reader.ReadArray<long>() : [];
    }

    /// <summary>A jam is a row of cars with no empty cell between them. A car on its own is one of size 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(Lane lane, int length, int block)
    {
        // The jam that the list of cars begins in may reach back round its end.
        int size = 0;
        while (size < lane.Cars && lane.Gap(lane.Cars - 1 - size, length, tails) == 0)
            size++;
        if (size == lane.Cars && size > 0)
            At(ref jams, size, block)++;
        for (int car = 0; car < lane.Cars; car++)
        {
            int gap = lane.Gap(car, length, tails);
            At(ref speeds, lane.Speeds[car], block)++;
            At(ref gaps, gap, block)++;
            if (lane.Kinds is { } kinds)
            {
                int kind = numbers.IndexOf(kinds[car]);
                At(ref byKind[kind], lane.Speeds[car], block)++;
                At(ref byKind[numbers.Count + kind], gap, block)++;
            }

            size++;
            if (gap == 0)
                continue;
            At(ref jams, size, block)++;
            size = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref long At(ref long[] counts, int value, int block)
    {
        int place = (Math.Min(value, Largest) * schedule.Blocks) + block;
        if (place >= counts.Length)
            Array.Resize(ref counts, 2 * (place + schedule.Blocks));
        return ref counts[place];
    }

    private static long[] Trimmed(long[] counts) => counts[..(counts.AsSpan().LastIndexOfAnyExcept(0) + 1)];
}
