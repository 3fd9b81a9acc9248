using System.Numerics;
using System.Runtime.CompilerServices;
using Nasch.Language;

namespace Nasch.Models.SingleLane;

/// <summary>One lane under any <see cref="Rule"/>, one car at a time. Every move is checked.</summary>
internal sealed class PlainChain : IChain
{
    private readonly Model model;
    private readonly Dice dice;
    private readonly int length,
        count;

    // One for each car, and at the end the first car's once more, as the leader of the last.
    private readonly int[] gaps,
        speeds;
    private readonly long crossingsBefore;
    private readonly Traffic scratch;
    private readonly Interpreter? interpreter;
    private readonly byte[]? memories;
    private long firstCar;
    private int deciding;

    /// <summary>A text rule tosses the dice, unless it is given the outcome of each car's tosses.</summary>
    public PlainChain(Model model, Traffic start, Dice dice, Func<int, Toss, bool>? tosses = null)
    {
        this.model = model;
        this.dice = dice;
        Lane lane = start.Lanes[0];
        (length, count) = (start.Length, lane.Cars);
        gaps = [.. Enumerable.Range(0, count).Select(car => lane.Gap(car, length)), 0];
        speeds = [.. lane.Speeds.Select(speed => (int)speed), 0];
        scratch = new Traffic(length, [new Lane(new int[count], new byte[count])]);
        firstCar = lane.Positions.FirstOrDefault();
        crossingsBefore = start.Crossings - lane.Positions.Count(position => position < firstCar);
        if (model.Rule is TextRule text)
        {
            interpreter =
                text.Interpreter(model, toss => tosses?.Invoke(deciding, toss) ?? dice.Chance(toss.Probability));
            memories = text.Prove(model).Rule.MemoryDigits > 0 ? [.. lane.Memories ?? new byte[count], 0] : null;
        }
    }

    public void Advance(long steps, LoopDetector? detector = null)
    {
        (Cursor approaching, long toDetector) = detector is null || count == 0 ? default : Approaching(detector);
        for (; steps > 0 && count > 0; steps--)
        {
            (gaps[count], speeds[count]) = (gaps[0], speeds[0]);
            if (interpreter is null)
                ChooseSpeeds();
            else
                Interpret(interpreter);
            detector?.Follow(ref approaching, ref toDetector);
            Move();
        }
    }

    public Traffic Capture()
    {
        var lane = new Lane(new int[count], new byte[count]) { Memories = memories?[..count] };
        return new Traffic(length, [lane], Locate(lane));
    }

    public void Read(Snapshot snapshot)
    {
        long crossings = Locate(scratch.Lanes[0]);
        snapshot.Fill(scratch);
        snapshot.Crossings = crossings;
    }

    public void SaveRandomState(BinaryWriter writer) => dice.Save(writer);

    public void RestoreRandomState(BinaryReader reader) => dice.Restore(reader);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ChooseSpeed(Span<int> gaps, Span<int> speeds, int i, Rule rule, Model model, Dice dice)
    {
        var car = new Car
        {
            Speed = speeds[i],
            Gap = gaps[i],
            LeaderSpeed = speeds[i + 1],
            LeaderGap = gaps[i + 1],
        };
        int speed = rule.NextSpeed(car, model, dice);
        if ((uint)speed > (uint)model.Vmax)
            ThrowOutOfRange(model, speeds[i], gaps[i], speed);
        speeds[i] = speed;
    }

    private static void ThrowOutOfRange(Model model, int oldSpeed, int gap, int speed) =>
        throw RuleViolationException.OutOfRange(model, oldSpeed, gap, speed);

    private void Interpret(Interpreter rule)
    {
        memories?[count] = memories[0];
        for (int car = deciding = 0; car < count; deciding = ++car)
        {
            (speeds[car], int memory) = rule.Decide(new(
                speeds[car], gaps[car], memories?[car] ?? 0, speeds[car + 1], gaps[car + 1], memories?[car + 1] ?? 0));
            memories?[car] = (byte)memory;
        }
    }

    private (Cursor, long) Approaching(LoopDetector detector)
    {
        Lane cars = scratch.Lanes[0];
        Locate(cars);
        (int car, int distance) = detector.Approaching(cars, length);
        return (new(this, car), distance);
    }

    private void ChooseSpeeds()
    {
        int car = 0;
        for (; car + 4 <= count; car += 4)
            ChooseFourSpeeds(car);
        for (; car < count; car++)
            ChooseSpeed(gaps, speeds, car, model.Rule, model, dice);
    }

    // The tiered JIT inlines the one rule that it sees here. Within a loop it would leave each Math.Min of that rule as
    // a branch, which no processor can predict; in straight code it makes conditional moves of them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ChooseFourSpeeds(int first)
    {
        (Rule rule, Model parameters, Dice chance) = (model.Rule, model, dice);
        Span<int> fiveGaps = gaps.AsSpan(first, 5),
            fiveSpeeds = speeds.AsSpan(first, 5);
        ChooseSpeed(fiveGaps, fiveSpeeds, 0, rule, parameters, chance);
        ChooseSpeed(fiveGaps, fiveSpeeds, 1, rule, parameters, chance);
        ChooseSpeed(fiveGaps, fiveSpeeds, 2, rule, parameters, chance);
        ChooseSpeed(fiveGaps, fiveSpeeds, 3, rule, parameters, chance);
    }

    private void Move()
    {
        speeds[count] = speeds[0];
        firstCar += speeds[0];
        Vector<int> signs = default;
        int car = 0,
            sign = 0;
        for (; car + Vector<int>.Count <= count; car += Vector<int>.Count)
        {
            Vector<int> gap =
                new Vector<int>(gaps, car) + new Vector<int>(speeds, car + 1) - new Vector<int>(speeds, car);
            gap.CopyTo(gaps, car);
            signs |= gap;
        }

        for (; car < count; car++)
            sign |= gaps[car] += speeds[car + 1] - speeds[car];
        if (sign < 0 || Vector.LessThanAny(signs, Vector<int>.Zero))
            throw Collision(Array.FindIndex(gaps, gap => gap < 0));
    }

    private RuleViolationException Collision(int car) =>
        new(
            model.Rule,
            Words.Of(
                $"broke exclusion: a car with gap {gaps[car] + speeds[car] - speeds[car + 1]} moved {speeds[car]} "
                    + $"cells "
            )
                + Words.Of(
                    $"while its leader moved {speeds[car + 1]}, "
                        + $"so one car would be lost under another or overtake it"));

    /// <summary>Fills in the cars, and returns how many have crossed the ring's end.</summary>
    private long Locate(Lane lane)
    {
        long crossings = crossingsBefore + (firstCar / length * count);
        for (int car = 0, position = (int)(firstCar % length); car < count; position += gaps[car++] + 1)
        {
            if (position >= length)
            {
                position -= length;
                crossings += count - car;
            }

            (lane.Positions[car], lane.Speeds[car]) = (position, (byte)speeds[car]);
        }

        return crossings;
    }

    private struct Cursor(PlainChain chain, int car) : ICarCursor
    {
        public readonly int Speed => chain.speeds[car];

        public int Back() => chain.gaps[car = (car == 0 ? chain.count : car) - 1];
    }
}
