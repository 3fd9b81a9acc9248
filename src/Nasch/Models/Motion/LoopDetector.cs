using System.Runtime.CompilerServices;

namespace Nasch.Models;

/// <summary>
/// An induction loop under one cell of each lane. A car passes when it leaves or skips that cell. A chain tells it of
/// every step, which no frames could do as cheaply.
/// </summary>
/// <param name="lanes">The lanes of the road.</param>
/// <param name="minuteSteps">The steps in a minute.</param>
/// <param name="minutes">How many minutes it logs, from its first step on.</param>
/// <param name="cell">Where it lies.</param>
internal sealed class LoopDetector(int lanes, int minuteSteps, int minutes, int cell)
{
    /// <summary>Longer headways are counted as this one.</summary>
    public const int LongestHeadway = 10_000;

    public const int Cars = 0, SpeedSum = 1, OccupiedSteps = 2, Counters = 3;

    private readonly long[] lastPassage = [.. Enumerable.Repeat(-1L, lanes)];
    private long step;

    public int Cell => cell;

    /// <summary>The <see cref="Counters"/> of all lanes since the first step.</summary>
    public long[] Totals { get; } = new long[Counters];

    /// <summary>The totals at the end of each minute.</summary>
    public long[] Log { get; } = new long[Counters * minutes];

    /// <summary>How often so many steps lay between two cars of one lane.</summary>
    public long[] Headways { get; } = new long[LongestHeadway + 1];

    private int Logged { get; set; }

    /// <summary>
    /// A cell for each realisation of a run. A start may put its jams in the same place in all of them, so their loops
    /// are spread over the ring, by steps of the golden ratio. That of the first is the last cell.
    /// </summary>
    public static int CellOf(int realisation, int length)
    {
        double share = realisation * (Math.Sqrt(5) - 1) / 2 % 1;
        return length - 1 - (int)(share * length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(int lane, int speed)
    {
        Totals[Cars]++;
        Totals[SpeedSum] += speed;
        if (lastPassage[lane] >= 0)
            Headways[Math.Min(step - lastPassage[lane], LongestHeadway)]++;
        lastPassage[lane] = step;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndStep(int occupiedLanes)
    {
        Totals[OccupiedSteps] += occupiedLanes;
        if (++step == (Logged + 1L) * minuteSteps && Logged < minutes)
            Totals.CopyTo(Log, Counters * Logged++);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(step);
        writer.Write(Logged);
        foreach (long[] counts in (long[][])[lastPassage, Totals, Log, Headways])
            writer.WriteAll<long>(counts);
    }

    public void Restore(BinaryReader reader)
    {
        (step, Logged) = (reader.ReadInt64(), reader.ReadInt32());
        foreach (long[] counts in (long[][])[lastPassage, Totals, Log, Headways])
            reader.ReadAll<long>(counts);
    }
}
