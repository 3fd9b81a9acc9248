using System.Runtime.CompilerServices;
using Nasch.Models;

namespace Nasch.Observables;

/// <summary>The parts of a driver's situation in which a trait may show. Stored sums follow this order.</summary>
internal enum TraitView
{
    Speed,
    Gap,
    States,
    StatesWithSpeedAndGap,
    StatesWithLeader,
    Everything,
}

/// <summary>
/// Counts how often each car of one lane is in each situation, in an early and in a late window of time. The windows
/// are half a lag long, and begin at half a lag and at one and a half.
/// </summary>
internal sealed class TraitObserver(int lag, int cars) : IObserver
{
    public const int FramesPerWindow = 64, Situations = 256;

    // A remainder of the gap by 2 to 6 shows in this one, and a wide gap, which changes slowly, does not.
    private const int GapPeriod = 60;

    private static readonly int Views = Enum.GetValues<TraitView>().Length;

    // By car, then view, then situation.
    private readonly byte[] early = new byte[cars * Views * Situations], late = new byte[cars * Views * Situations];
    private int frames;

    public long? NextStep => frames == 2 * FramesPerWindow
        ? null
        : (lag / 2) + (frames / FramesPerWindow * lag) + (((frames % FramesPerWindow) + 1) * Interval);

    private int Interval => lag / 2 / FramesPerWindow;

    /// <summary>What it adds up over rings, for each view and situation. a and b are a car's two counts.</summary>
    public enum Part
    {
        /// <summary>Σ a over the cars.</summary>
        Early,

        /// <summary>Σ b.</summary>
        Late,

        /// <summary>Σ a b.</summary>
        CarProducts,

        /// <summary>Σ a · Σ b.</summary>
        RingProducts,
    }

    public static string NameOf(int lag, Part part) => Words.Of($"lag{lag}/{Words.Name(part)}");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(Frame frame)
    {
        Lane lane = frame.Traffic.Lanes[0];
        byte[] counts = frames++ < FramesPerWindow ? early : late;
        for (int car = 0; car < cars; car++)
        {
            int leader = (car + 1) % cars;
            int speed = lane.Speeds[car], gap = lane.Gap(car, frame.Length) % GapPeriod;
            int states = lane.Memories?[car] ?? 0, leaderStates = lane.Memories?[leader] ?? 0;
            int own = Mixed(states, (speed << 8) | gap);
            ReadOnlySpan<int> situations =
            [
                speed,
                gap,
                states,
                own,
                Mixed(states, leaderStates),
                Mixed(own, (lane.Speeds[leader] << 8) | leaderStates),
            ];
            for (int view = 0; view < situations.Length; view++)
                counts[(((car * Views) + view) * Situations) + situations[view]]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Report(Sums sums)
    {
        int columns = Views * Situations;
        long[] Total(Part part) => sums[NameOf(lag, part)] =
            sums.Arrays.GetValueOrDefault(NameOf(lag, part)) ?? new long[columns];
        long[] a = new long[columns], b = new long[columns], products = Total(Part.CarProducts);
        for (int first = 0; first < early.Length; first += columns)
        {
            for (int s = 0; s < columns; s++)
            {
                a[s] += early[first + s];
                b[s] += late[first + s];
                products[s] += early[first + s] * late[first + s];
            }
        }

        long[] allEarly = Total(Part.Early), allLate = Total(Part.Late), ofRings = Total(Part.RingProducts);
        for (int s = 0; s < columns; s++)
        {
            allEarly[s] += a[s];
            allLate[s] += b[s];
            ofRings[s] += a[s] * b[s];
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(frames);
        writer.WriteAll<byte>(early);
        writer.WriteAll<byte>(late);
    }

    public void Restore(BinaryReader reader)
    {
        frames = reader.ReadInt32();
        reader.ReadAll<byte>(early);
        reader.ReadAll<byte>(late);
    }

    // Fibonacci hashing spreads the few situations that a rule meets over the 256 that are counted.
    private static int Mixed(int first, int second) =>
        (int)(((((ulong)second + 1) << 8) + (ulong)first) * 0x9E3779B97F4A7C15 >> 56);
}
