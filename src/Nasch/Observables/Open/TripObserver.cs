using Nasch.Models;

namespace Nasch.Observables.Open;

/// <summary>
/// Collects the times of the <see cref="TripClock"/> that ends at a light, or else of the whole road's: their sum, and
/// a histogram that widens with them.
/// </summary>
internal sealed class TripObserver(FrameSchedule schedule, int? light) : RoadObserver(NameOf(light), schedule.StepOf)
{
    public const string Trips = "trips", Steps = "steps";

    // Times below twice this have a bin each. Beyond, each doubling has this many.
    private const int BinsInOctave = 256;

    protected override bool Counts => true;

    public static string NameOf(int? light) => light is null ? "trips" : Words.Of($"approach{light}");

    public static long BinOf(long steps)
    {
        int shift = (int)Math.Max(long.Log2(steps / BinsInOctave), 0);
        return (shift * BinsInOctave) + (steps >> shift);
    }

    /// <summary>The shortest time in a bin.</summary>
    public static long StartOf(long bin)
    {
        int shift = (int)Math.Max((bin / BinsInOctave) - 1, 0);
        return (bin - (shift * BinsInOctave)) << shift;
    }

    protected override void Observe(IOpenRoads roads, Frame frame)
    {
        TripClock clock = roads.Tally.Clocks.First(clock => light is null || clock.Trip.To == light);
        foreach ((int group, List<long> finished) in clock.Finished.Index())
        {
            Sum(Trips)[group] += finished.Count;
            Sum(Steps)[group] += finished.Sum();
            foreach (long steps in finished)
                Count(group, BinOf(steps));
            finished.Clear();
        }
    }
}
