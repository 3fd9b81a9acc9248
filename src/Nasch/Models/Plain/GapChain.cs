using System.Numerics;
using System.Runtime.CompilerServices;

namespace Nasch.Models.Plain;

/// <summary>
/// A rule in C# on one closed lane of one kind, as arrays of gaps and speeds. It throws the dice as the
/// <see cref="PlainChain"/> does. Each array ends with the first car again.
/// </summary>
internal sealed class GapChain : IChain
{
    private readonly Model model;
    private readonly Dice dice;
    private readonly int[] gaps, speeds;
    private readonly int count, length, carLength;
    private readonly long crossingsBefore;
    private long firstCar;

    public GapChain(Model model, Traffic start, Dice dice)
    {
        (Lane lane, byte[] tails) = (start.Lanes[0], model.Parts.Tails);
        (this.model, this.dice, count, length, carLength) = (model, dice, lane.Cars, start.Length, tails[0] + 1);
        gaps = [.. Enumerable.Range(0, count).Select(car => lane.Gap(car, length, tails)), 0];
        speeds = [.. lane.Speeds.Select(speed => (int)speed), 0];
        firstCar = lane.Positions.FirstOrDefault();
        crossingsBefore = start.Crossings - lane.Positions.Count(position => position < firstCar);
    }

    public static bool Accepts(Composition parts) =>
        parts is { Geometry: { IsRoad: false, Lanes: 1 }, Kinds: [_], Rule: not TextRule }
        && parts is { Update: Update.Parallel, Model.Cells: null };

    public void Advance(long steps, LoopDetector? detector = null)
    {
        (int next, int toDetector) = detector is null || count == 0 ? default : Capture().Lanes[0].Positions
            .Select((cell, car) => (car, Way: (detector.Cell - cell + length) % length)).MinBy(one => one.Way);
        for (; steps > 0 && count > 0; steps--)
        {
            (gaps[count], speeds[count]) = (gaps[0], speeds[0]);
            int car = 0;
            for (; car + 4 <= count; car += 4)
                ChooseFour(car);
            for (; car < count; car++)
                Choose(gaps, speeds, car, model.Rule, model, dice);
            for (; detector is not null && speeds[next] > toDetector; toDetector += carLength + gaps[next])
            {
                detector.Pass(0, speeds[next]);
                next = (next == 0 ? count : next) - 1;
            }

            toDetector -= detector is null ? 0 : speeds[next];
            Move();
            detector?.EndStep(toDetector == 0 || toDetector > gaps[next] ? 1 : 0);
        }
    }

    public Traffic Capture()
    {
        var lane = new Lane(new int[count], [.. speeds[..count].Select(speed => (byte)speed)]);
        long crossings = crossingsBefore, front = firstCar;
        for (int car = 0; car < count; front += carLength + gaps[car++])
            (crossings, lane.Positions[car]) = (crossings + (front / length), (int)(front % length));
        return new(length, [lane], crossings);
    }

    public void Read(Snapshot snapshot) => snapshot.Fill(Capture());

    public void SaveRandomState(BinaryWriter writer) => dice.Save(writer);

    public void RestoreRandomState(BinaryReader reader) => dice.Restore(reader);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Choose(Span<int> gaps, Span<int> speeds, int car, Rule rule, Model model, Dice dice)
    {
        int speed = rule.NextSpeed(
            new() { Speed = speeds[car], Gap = gaps[car], LeaderSpeed = speeds[car + 1], LeaderGap = gaps[car + 1] },
            model,
            dice);
        if ((uint)speed > (uint)model.Vmax)
            ThrowOutOfRange(model, speeds[car], gaps[car], speed);
        speeds[car] = speed;
    }

    private static void ThrowOutOfRange(Model model, int oldSpeed, int gap, int speed) =>
        throw RuleViolationException.OutOfRange(model, new() { Speed = oldSpeed, Gap = gap }, speed);

    // The tiered JIT inlines the one rule that it sees here. Within a loop it would leave each Math.Min of that rule as
    // a branch, which no processor can predict; in straight code it makes conditional moves of them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ChooseFour(int first)
    {
        (Rule rule, Model parameters, Dice chance) = (model.Rule, model, dice);
        Span<int> fiveGaps = gaps.AsSpan(first, 5), fiveSpeeds = speeds.AsSpan(first, 5);
        Choose(fiveGaps, fiveSpeeds, 0, rule, parameters, chance);
        Choose(fiveGaps, fiveSpeeds, 1, rule, parameters, chance);
        Choose(fiveGaps, fiveSpeeds, 2, rule, parameters, chance);
        Choose(fiveGaps, fiveSpeeds, 3, rule, parameters, chance);
    }

    private void Move()
    {
        (speeds[count], firstCar) = (speeds[0], firstCar + speeds[0]);
        (Vector<int> signs, int sign, int car) = (default, 0, 0);
        for (; car + Vector<int>.Count <= count; car += Vector<int>.Count)
        {
            var gap = new Vector<int>(gaps, car) + new Vector<int>(speeds, car + 1) - new Vector<int>(speeds, car);
            gap.CopyTo(gaps, car);
            signs |= gap;
        }

        for (; car < count; car++)
            sign |= gaps[car] += speeds[car + 1] - speeds[car];
        if (sign >= 0 && !Vector.LessThanAny(signs, Vector<int>.Zero))
            return;

        car = Array.FindIndex(gaps, gap => gap < 0);
        int[] cells = Capture().Lanes[0].Positions;
        (int, int) Before(int one) => ((cells[one % count] - speeds[one] + length) % length, speeds[one]);
        throw RuleViolationException.Collision(
            model.Rule, gaps[car] - speeds[car + 1] + speeds[car], Before(car), Before(car + 1));
    }
}
