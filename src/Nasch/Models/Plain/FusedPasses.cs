using System.Runtime.CompilerServices;

namespace Nasch.Models.Plain;

/// <summary>
/// Sensing, deciding and moving in one loop, for a rule in C# on one closed lane. From the rear on, each vehicle still
/// finds its leader unmoved.
/// </summary>
internal sealed class FusedPasses(Model model, Dice dice)
{
    private readonly Rule rule = model.Rule;

    /// <summary>It does not say what the dice are thrown for, so they must not ask.</summary>
    public static bool Accepts(Composition parts, Dice dice) =>
        dice.DrawsAhead && parts is { Geometry: { IsOpen: false, Lanes: 1 }, Kinds.Count: 1, Rule: not TextRule };

    public void Run(PlainRoad road)
    {
        PlainLane lane = road.Lanes[0];
        int count = lane.Count, place = 0, behind = int.MinValue;
        if (count == 0)
            return;

        // The last two look at the first two as they were.
        lane.Vehicles.AddRange(lane[count], lane[count + 1]);
        Span<Vehicle> cars = lane.All;
        for (; place + 4 <= count && behind != int.MaxValue; place += 4)
            behind = DriveFour(cars.Slice(place, 6), behind);
        for (; place < count && behind != int.MaxValue; place++)
            behind = Drive(cars, place, behind, rule, model, dice);
        lane.Vehicles.RemoveRange(count, 2);
        if (behind >= lane[count].Cell)
            throw lane.Collision(Enumerable.Range(0, count).First(car => lane[car].Cell >= lane[car + 1].Cell), rule);
    }

    /// <summary>Gives the vehicle's new cell, or the largest number once one has run into its leader.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Drive(Span<Vehicle> cars, int place, int behind, Rule rule, Model model, Dice dice)
    {
        int cell = cars[place].Cell, ahead = cars[place + 1].Cell;
        var sees = new Car
        {
            Speed = cars[place].Speed,
            Gap = ahead - cell - 1,
            LeaderSpeed = cars[place + 1].Speed,
            LeaderGap = cars[place + 2].Cell - ahead - 1,
        };
        int speed = rule.NextSpeed(sees, model, dice);
        if ((uint)speed > (uint)model.Vmax)
            ThrowOutOfRange(model, cars, place, speed);
        (cars[place].Cell, cars[place].Speed) = (cell += speed, (byte)speed);
        return cell > behind ? cell : int.MaxValue;
    }

    private static void ThrowOutOfRange(Model model, Span<Vehicle> cars, int place, int speed) =>
        throw RuleViolationException.OutOfRange(
            model, new() { Speed = cars[place].Speed, Gap = cars[place + 1].Cell - cars[place].Cell - 1 }, speed);

    // The tiered JIT inlines the one rule that it sees here. Within a loop it would leave each Math.Min of that rule as
    // a branch, which no processor can predict; in straight code it makes conditional moves of them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int DriveFour(Span<Vehicle> cars, int behind)
    {
        (Rule own, Model parameters, Dice chance) = (rule, model, dice);
        Span<Vehicle> six = cars[..6];
        behind = Drive(six, 0, behind, own, parameters, chance);
        behind = Drive(six, 1, behind, own, parameters, chance);
        behind = Drive(six, 2, behind, own, parameters, chance);
        return Drive(six, 3, behind, own, parameters, chance);
    }
}
