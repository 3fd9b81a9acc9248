using Nasch.Randomness;

namespace Nasch.Models.Plain;

/// <summary>
/// A unit of continuous time on one lane. All its Poisson clocks together are one, whose rate is their sum. So the unit
/// has a Poisson number of ticks, and each belongs to a clock that is picked by its rate.
/// </summary>
internal sealed class Ticks
{
    private readonly RoadSystem system;
    private readonly IEnds ends;
    private readonly OpenEnds? open;
    private readonly Deciding deciding;
    private readonly Dice dice;
    private readonly WeightedChoice clocks;
    private readonly PoissonCounts counts;
    private readonly FusedTicks? inOneLoop;

    // Where all cells have one rate and no vehicle comes or goes, the clocks can be the vehicles' own.
    private readonly bool areOfVehicles, hasExit;

    public Ticks(RoadSystem system, IEnds ends, Deciding deciding, Dice dice)
    {
        (this.system, this.ends, open, this.deciding, this.dice) = (system, ends, ends as OpenEnds, deciding, dice);
        (areOfVehicles, hasExit) =
            (open is null && system.Model.Cells?.Rates is null, system is OpenRoad { IsClosed: false });
        clocks = areOfVehicles ? new(ends.Roads[0].Lanes[0].Count) : new(system.ClockRates());
        counts = new(clocks.Total);
        inOneLoop = system is Ring { Model.Cells: null, Kernel: Kernel.Fast } ring ? new(ring, dice) : null;
    }

    /// <summary>It is told of the vehicles that pass it on a ring.</summary>
    public LoopDetector? Detector { get; set; }

    public void Run(PlainRoad road)
    {
        open?.SetLights(road.Lanes[0]);
        long ticks = counts.Of(dice.LongWord());
        if (Detector is null && inOneLoop is not null)
        {
            inOneLoop.Run(road.Lanes[0], ticks);
            ends.AfterStep(road);
            return;
        }

        for (; ticks > 0; ticks--)
        {
            if (areOfVehicles)
                Drive(road, clocks.Of(dice.LongWord()));
            else
                Tick(road, clocks.Of(dice.LongWord()));
        }

        open?.EndStep(road);
    }

    /// <summary>For a clock as <see cref="RoadSystem.ClockRates"/> numbers them.</summary>
    public void Tick(PlainRoad road, int clock)
    {
        PlainLane lane = road.Lanes[0];
        if (clock > system.Length)
        {
            open!.TossRamp(((OpenRoad)system).Layout.Ramps[clock - system.Length - 1], lane, road.FirstLane);
        }
        else if (clock == system.Length)
        {
            if (open!.Comes(road.FirstLane) && !lane.StopLines.Contains(0))
                open.Enter(lane, road.FirstLane);
        }
        else if (lane.PlaceBeyond(clock) - 1 is var place && lane[place].Cell == clock)
        {
            Drive(road, (place + lane.Count) % lane.Count);
        }
    }

    private void Drive(PlainRoad road, int place)
    {
        // Only the last two vehicles can sense the exit.
        PlainLane lane = road.Lanes[0];
        if (hasExit && place + 2 >= lane.Count)
            open!.TossExit(lane, road.FirstLane);
        lane.Sense(place);
        lane.Sense(place + 1 < lane.Count ? place + 1 : 0);
        deciding.Run(road, 0, place);

        ref Vehicle car = ref lane.All[place];
        (int from, int move) = (car.Cell, car.Move);
        if (move > car.Gap)
            throw lane.Collision(system.Model.Rule, (car, move), (lane[place + 1], 0));
        (car.Cell, car.Speed, car.Memory) = (from + move, (byte)move, car.NextMemory);

        if (Detector is not null && (Detector.Cell - from + (2L * system.Length)) % system.Length < move)
            Detector.Pass(0, move);
        if (open is null)
            ends.AfterStep(road);
        else
            open.AfterMove(lane, road.FirstLane, from, move);
    }
}
