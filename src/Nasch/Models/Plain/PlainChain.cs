namespace Nasch.Models.Plain;

/// <summary>
/// Any traffic model, one vehicle at a time and with every move checked. It is the twin of each traffic kernel, and
/// runs what none of them accepts. A step is a list of passes: sense, change lane, decide, move. In continuous
/// time, one vehicle after another does all of these.
/// </summary>
/// <remarks>The order in which the dice are thrown is part of every stored plan.</remarks>
internal sealed class PlainChain : IChain
{
    private readonly Composition parts;
    private readonly Dice dice;
    private readonly IEnds ends;
    private readonly Deciding deciding;
    private readonly bool hasMemories, isUnproven;
    private readonly Action<PlainRoad>[] passes;

    public PlainChain(RoadSystem system, Traffic start, Dice dice)
    {
        (parts, this.dice, deciding) = (system.Parts, dice, new(system, local => local.Rule, dice));
        ends = system is OpenRoad road ? new OpenEnds(road, start, dice) : new RingEnds(start, parts);
        Language.ProvenRule? text = (parts.Rule as TextRule)?.Prove(system.Model);
        (hasMemories, isUnproven) = (text?.Kinds[0].MemoryDigits > 0, text is { Proof: null });
        Action<PlainRoad>[] laneChange = parts.ChangesLanes ? [Sense, new LaneChange(system, dice).Run] : [];
        Ticks = parts.Update == Update.Continuous ? new(system, ends, deciding, dice) : null;
        passes = Ticks is not null ? [Ticks.Run]
            : FusedPasses.Accepts(system, dice) ? [new FusedPasses(system.Model, dice).Run, ends.AfterStep]
            : [ends.BeforeStep, .. laneChange, Sense, deciding.Run, Move, ends.AfterStep];
    }

    /// <summary>Null unless time is continuous.</summary>
    public Ticks? Ticks { get; }

    public IOpenRoads? Roads => ends as IOpenRoads;

    public void Advance(long steps, LoopDetector? detector = null)
    {
        Ticks?.Detector = detector;
        for (; steps > 0; steps--)
        {
            foreach (PlainRoad road in ends.Roads)
            {
                foreach (Action<PlainRoad> pass in passes)
                    pass(road);
            }

            if (detector is not null && !parts.Geometry.IsRoad)
                Tell(detector, ends.Roads[0].Lanes);
        }
    }

    public Traffic Capture() => ends.Capture(cars =>
        new(Array.ConvertAll(cars, car => car.Cell), Array.ConvertAll(cars, car => car.Speed))
        {
            Kinds = parts.Kinds.Count > 1 ? Array.ConvertAll(cars, car => car.Kind) : null,
            Memories = hasMemories ? Array.ConvertAll(cars, car => car.Memory) : null,
        });

    public void Read(Snapshot snapshot) => snapshot.Fill(Capture());

    public void SaveRandomState(BinaryWriter writer)
    {
        dice.Save(writer);
        ends.Save(writer);
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        dice.Restore(reader);
        ends.Restore(reader);
    }

    private void Tell(LoopDetector detector, PlainLane[] lanes)
    {
        foreach ((int number, PlainLane lane) in Ticks is null ? lanes.Index() : [])
        {
            foreach (int place in lane.PlacesPast(detector.Cell))
                detector.Pass(number, lane[place].Speed);
        }

        detector.EndStep(lanes.Count(lane => lane.Covers(detector.Cell)));
    }

    private static void Sense(PlainRoad road) => Array.ForEach(road.Lanes, lane => lane.Sense());

    private void Move(PlainRoad road)
    {
        foreach (PlainLane lane in road.Lanes)
        {
            // Round a ring, holding the first vehicle back can hold back the last.
            while (HoldBack(lane))
                continue;
            foreach (ref Vehicle car in lane.All)
                (car.Cell, car.Speed, car.Memory) = (car.Cell + car.Move, (byte)car.Move, car.NextMemory);
        }
    }

    /// <summary>
    /// A driver who counts on the leader's move may be let down at a light or in a slow stretch, and then stops short.
    /// Anywhere else it is a collision.
    /// </summary>
    private bool HoldBack(PlainLane lane)
    {
        bool heldAny = false;
        for (int place = lane.Count - 1; place >= 0; place--)
        {
            ref Vehicle car = ref lane.All[place];
            if (car.Move <= car.Gap || lane.LeaderOf(place) is var leader && car.Move <= car.Gap + leader.Move)
                continue;
            bool isLetDown = car.FacesStopLine || leader.IsHeldBack
                || deciding.ZoneOf(car) != deciding.ZoneOf(lane.All[(place + 1) % lane.Count]);
            if (parts is { Geometry.IsRoad: false, Model.Cells: null } || (isUnproven && !isLetDown))
                throw lane.Collision(parts.Rule, (car, car.Move), (leader, leader.Move));
            (car.Move, car.IsHeldBack, heldAny) = ((sbyte)(car.Gap + leader.Move), true, true);
        }

        return heldAny;
    }
}
