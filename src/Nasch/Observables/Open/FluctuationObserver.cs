using Nasch.Models;

namespace Nasch.Observables.Open;

/// <summary>
/// The first two moments of the number of cars on a road, and of the cars that enter it in windows of 1, 2, 4, …
/// intervals.
/// </summary>
internal sealed class FluctuationObserver(FrameSchedule schedule, int octaves) : RoadObserver(Name, schedule.StepOf)
{
    public const string Name = "fluctuations", Cars = "cars", Entered = "entered", Windows = "windows";
    public const string Squared = "_squared";

    protected override void Observe(IOpenRoads roads, Frame frame)
    {
        Tally tally = roads.Tally;
        if (Seen > 0)
            AddByGroup(tally.Cars(), Sum(Cars), Sum(Cars + Squared));

        long[] entered = tally.Read(tally.Lines[0].Passed), atStart = Memory(Entered, octaves * tally.Copies);
        long[] sums = Sum(Entered, octaves * Groups), squares = Sum(Entered + Squared, octaves * Groups);
        long[] windows = Sum(Windows, octaves);
        for (int octave = 0; octave < octaves && Seen % (1L << octave) == 0; octave++)
        {
            Span<long> window = atStart.AsSpan(octave * tally.Copies, tally.Copies);
            if (Seen > 0)
            {
                for (int copy = 0; copy < window.Length; copy++)
                    window[copy] = entered[copy] - window[copy];
                AddByGroup(window, sums.AsSpan(octave * Groups, Groups), squares.AsSpan(octave * Groups, Groups));
                windows[octave]++;
            }

            entered.CopyTo(window);
        }
    }
}
