using System.Runtime.CompilerServices;

namespace Nasch.Models.SingleLane;

/// <summary>One lane under any <see cref="Rule"/>, one car at a time. Every move is checked.</summary>
internal sealed class PlainChain : IChain
{
    private readonly Model model;
    private readonly Dice dice;
    private readonly int length;

    // Each car's gap and speed, and at the end the first car's once more, as the leader of the last.
    private readonly (int Gap, int Speed)[] cars;
    private readonly long crossingsBefore;
    private long firstCar;

    public PlainChain(Model model, Traffic start, Dice dice)
    {
        this.model = model;
        this.dice = dice;
        length = start.Length;
        Lane lane = start.Lanes[0];
        cars = [.. Enumerable.Range(0, lane.Cars).Select(car => (lane.Gap(car, length), (int)lane.Speeds[car])), default];
        firstCar = lane.Positions.FirstOrDefault();
        crossingsBefore = start.Crossings - lane.Positions.Count(position => position < firstCar);
    }

    private int Count => cars.Length - 1;

    public void Advance(long steps)
    {
        for (; steps > 0 && Count > 0; steps--)
            Step();
    }

    public Traffic Capture()
    {
        var lane = new Lane(new int[Count], new byte[Count]);
        long crossings = crossingsBefore + (firstCar / length * Count);
        for (int car = 0, position = (int)(firstCar % length); car < Count; position += cars[car++].Gap + 1)
        {
            if (position >= length)
            {
                position -= length;
                crossings += Count - car;
            }

            (lane.Positions[car], lane.Speeds[car]) = (position, (byte)cars[car].Speed);
        }

        return new Traffic(length, [lane], crossings);
    }

    public void Read(Snapshot snapshot) => snapshot.Fill(Capture());

    public void SaveRandomState(BinaryWriter writer) => dice.Save(writer);

    public void RestoreRandomState(BinaryReader reader) => dice.Restore(reader);

    // Left to the tiered JIT, which then inlines the one rule that it sees here.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Step()
    {
        (int Gap, int Speed)[] lane = cars;
        (Rule rule, Model parameters, Dice chance) = (model.Rule, model, dice);
        lane[^1] = lane[0];
        for (int i = 0; i < lane.Length - 1; i++)
        {
            var car = new Car { Speed = lane[i].Speed, Gap = lane[i].Gap, LeaderSpeed = lane[i + 1].Speed, LeaderGap = lane[i + 1].Gap };
            int speed = rule.NextSpeed(car, parameters, chance);
            if ((uint)speed > (uint)parameters.Vmax)
                throw OutOfRange(i, speed);
            lane[i].Speed = speed;
        }

        lane[^1].Speed = lane[0].Speed;
        firstCar += lane[0].Speed;
        for (int i = 0; i < lane.Length - 1; i++)
        {
            int gap = lane[i].Gap + lane[i + 1].Speed - lane[i].Speed;
            if (gap < 0)
                throw Collision(i);
            lane[i].Gap = gap;
        }
    }

    private RuleViolationException OutOfRange(int i, int speed) => new(
        model.Rule,
        Words.Of($"gave the speed {speed} to a car with speed {cars[i].Speed} and gap {cars[i].Gap}; speeds must be from 0 to vmax = {model.Vmax}"));

    private RuleViolationException Collision(int i) => new(
        model.Rule,
        Words.Of($"broke exclusion: a car with gap {cars[i].Gap} moved {cars[i].Speed} cells while its leader moved {cars[i + 1].Speed}, so one car would be lost under another or overtake it"));
}
