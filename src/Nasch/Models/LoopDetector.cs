using System.Runtime.CompilerServices;

namespace Nasch.Models;

/// <summary>Points at one car of a single lane, between the choice of the speeds and the move.</summary>
internal interface ICarCursor
{
    int Speed { get; }

    /// <summary>Goes on to the car behind, and returns its gap.</summary>
    int Back();
}

/// <summary>
/// An induction loop under the last cell of each lane. A car passes when it leaves or skips that cell. A chain tells it
/// of every step, which no frames could do as cheaply.
/// </summary>
/// <param name="lanes">The lanes of the road.</param>
/// <param name="minuteSteps">The steps in a minute.</param>
/// <param name="minutes">How many minutes it logs, from its first step on.</param>
internal sealed class LoopDetector(int lanes, int minuteSteps, int minutes)
{
    /// <summary>Longer headways are counted as this one.</summary>
    public const int LongestHeadway = 10_000;

    public const int Cars = 0, SpeedSum = 1, OccupiedSteps = 2, Counters = 3;

    private readonly long[] lastPassage = [.. Enumerable.Repeat(-1L, lanes)];
    private long step;

    /// <summary>The <see cref="Counters"/> of all lanes since the first step.</summary>
    public long[] Totals { get; } = new long[Counters];

    /// <summary>The totals at the end of each minute.</summary>
    public long[] Log { get; } = new long[Counters * minutes];

    /// <summary>How often so many steps lay between two cars of one lane.</summary>
    public long[] Headways { get; } = new long[LongestHeadway + 1];

    private int Logged { get; set; }

    /// <summary>
    /// A step of one lane. The cursor is at the next car to pass, so many cells before the last cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow<TCursor>(ref TCursor car, ref long distance)
        where TCursor : struct, ICarCursor
    {
        int speed;
        for (; (speed = car.Speed) > distance; distance += 1 + car.Back())
            Pass(0, speed);
        distance -= speed;
        EndStep(distance == 0 ? 1 : 0);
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
