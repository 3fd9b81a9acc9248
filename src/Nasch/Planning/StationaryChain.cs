using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Planning;

/// <summary>Plans the chains that measure the flow and the correlations on one ring.</summary>
internal static class StationaryChain
{
    // Enough to see a drift, and to tell realisations that disagree from realisations that are noisy.
    private const int Blocks = 4;

    // Frames are spaced so that they cost about this share of the steps. Closer ones tell little that is new.
    private const double FrameShare = 0.06;
    private const double MostFramesPerBlock = 1e6;

    // Counting the cars that may change lane takes as long as this many ordinary frames.
    private const long FramesPerLaneCount = 16;

    // The blocks behind the error of a user's observer where there is one realisation.
    private const int MostAveragedBlocks = 128;

    /// <summary>
    /// From the exact stationary state where there is one, or else after relaxing from equal spacing for the cost of
    /// so many steps.
    /// </summary>
    public static ChainPlan Plan(string name, Ring ring, StreamKey stream, long relax, double steps)
    {
        ChainStart from = ring.Model.HasExactState
            ? new(new StartPlan.Arranged(Arrangement.Stationary), 0, stream)
            : new(new StartPlan.Arranged(Arrangement.Equal), (long)(relax * RelaxingGain(ring)), stream);
        return Plan(name, ring, from, steps);
    }

    /// <summary>The steps that a ring relaxes for the cost of one that is measured.</summary>
    public static double RelaxingGain(Ring ring) => ring.Copies > 1 ? ring.StepSeconds / ring.Alone.StepSeconds : 1;

    public static ChainPlan Plan(string name, Ring ring, ChainStart from, double steps)
    {
        double blockSteps = Math.Max(steps / Blocks, 1), most = Math.Min(MostFramesPerBlock, blockSteps);
        int frames = (int)Math.Clamp(FrameShare * blockSteps * ring.StepSeconds / ring.FrameSeconds, 1, most);
        var schedule = new BlockSchedule(from.Relax, Blocks, frames, (long)Math.Ceiling(blockSteps / frames));
        var observer = new ObserverPlan.Stationary(name, schedule);
        long total = from.Relax + schedule.MeasuredSteps;
        return new ChainPlan(ring, from.Start, from.Stream, total, [observer], ring.Seconds(total, schedule.Frames))
            .RelaxingAlone(from.Relax);
    }

    /// <summary>
    /// Adds what is measured at the model's own density alone: lane changes and the user's observers. They are left
    /// out of the cost, so that adding an observer changes no size.
    /// </summary>
    public static ChainPlan AtOwnDensity(ChainPlan chain, IReadOnlyList<Observer> observers, long relax, long frames)
    {
        ObserverPlan first = chain.System.Parts.ChangesLanes
            ? new ObserverPlan.WithLaneChanges(
                chain.Observers[0], Math.Clamp(frames / FramesPerLaneCount, 1, FramesPerLaneCount))
            : chain.Observers[0];
        return chain with { Observers = [first, .. chain.Observers.Skip(1), .. observers.Select(Average)] };

        ObserverPlan Average(Observer observer)
        {
            long steps = chain.Steps - relax;
            int blocks = (int)Math.Min(steps, MostAveragedBlocks);
            long interval = Math.Min(observer.Interval, steps / blocks);
            int perBlock = (int)Math.Min(steps / blocks / interval, int.MaxValue);
            return new ObserverPlan.Average(observer.Name, new BlockSchedule(relax, blocks, perBlock, interval));
        }
    }
}
