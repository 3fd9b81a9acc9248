using Nasch.Engine;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Planning.Open;

/// <summary>
/// Plans the rings that find the top of j(ρ), and for a phase diagram, the roads that tell what each boundary lets
/// through.
/// </summary>
/// <param name="point">The model on a ring.</param>
/// <param name="diagram">The entry of the phase diagram's roads, or null if there is none to draw.</param>
internal sealed class CapacityPlanner(JobPoint point, RoadLayout? diagram)
{
    private const int Realisations = 4;

    // Long enough that the boundaries do not feel each other but near their critical values, and quick to relax.
    private const int BoundaryRoad = 400, Chances = 20, BoundaryRealisations = 2;
    private const double RelaxShare = 0.3;

    /// <summary>The next round, or null once the top has been found.</summary>
    public Round? Plan(History history, double secondsAfter)
    {
        var rings = new PeakPlanner(point);
        double seconds = point.Budget.Capacity;
        if (history.Find(SeriesNames.Scan) is not { } scan)
            return new([rings.Scan(seconds), .. Boundaries()], Phase.Search, seconds + secondsAfter);
        return history.Find(SeriesNames.Zoom(1)) is null
            ? new([rings.Top(scan, 1, Realisations, seconds)], Phase.Pilot, secondsAfter)
            : null;
    }

    /// <summary>A row of α with a free exit, and then one of β with the fullest entry that there is.</summary>
    private IEnumerable<Stage> Boundaries()
    {
        if (diagram is not { } entry)
            yield break;

        ChainPlan Chain(int index)
        {
            bool isEntry = index < Chances;
            double chance = (1.0 + (index % Chances)) / Chances;
            var road = new OpenRoad(
                point.Model with { Alpha = isEntry ? chance : 1, Beta = isEntry ? 1 : chance },
                point.Job.Kernel,
                BoundaryRoad,
                new()
                {
                    Boundary = isEntry || point.Model.IsContinuous is true ? entry.Boundary : Boundary.Feeder,
                    EntrySpeed = isEntry ? entry.EntrySpeed : null,
                });
            double seconds = point.Budget.Boundaries / BoundaryRealisations / (2 * Chances);
            long steps = RoundNumbers.Up(Math.Max(seconds / road.StepSeconds, 20 * BoundaryRoad), JobRules.MaxSteps);
            return new(
                road,
                new StartPlan.Arranged(isEntry ? Arrangement.Empty : Arrangement.Megajam),
                point.Key.ForEachUnit(Purpose.Boundaries).For(Purpose.Leg, index),
                steps,
                [new ObserverPlan.Lines(Words.Of($"road{index}"), (long)(RelaxShare * steps), steps)],
                steps * road.StepSeconds);
        }

        ChainPlan[] chains = [.. Enumerable.Range(0, 2 * Chances).Select(Chain)];
        yield return new(SeriesNames.Boundaries, Phase.Search, BoundaryRealisations, chains[0].System, chains);
    }
}
