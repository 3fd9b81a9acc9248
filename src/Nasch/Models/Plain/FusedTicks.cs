using System.Runtime.CompilerServices;
using Nasch.Language;

namespace Nasch.Models.Plain;

/// <summary>The <see cref="Ticks"/> of a bare ring in one loop, with the same throws of the dice.</summary>
internal sealed class FusedTicks(Ring ring, Dice dice)
{
    private readonly Driver[] drivers =
        [.. ring.Model.Kinds.OrderBy(kind => kind.Number)
            .Select(kind => new Driver(ring, ring.Zones()[0], ring.Model.Rule, kind, dice))];

    private readonly int[] senses = new int[Sense.Count];
    private readonly double[] slots = new double[(ring.Model.Rule as TextRule)?.Text.Slots ?? 0];
    private readonly bool looksBehind = ring.Model.Rule is TextRule { Text.SeesLeaderAlone: false };

    /// <summary>The vehicles may end up further laps on.</summary>
    public void Run(PlainLane lane, long ticks)
    {
        Span<Vehicle> cars = lane.All;
        int length = ring.Length;
        for (; ticks > 0; ticks--)
        {
            int place = (int)Math.BigMul(dice.LongWord(), (ulong)cars.Length, out _), ahead = Next(cars, place);
            int gap = Note(Neighbour.Self, cars, place, length);
            Note(Neighbour.Leader, cars, ahead, length);
            if (looksBehind)
                Note(Neighbour.Follower, cars, (place == 0 ? cars.Length : place) - 1, length);

            ref Vehicle car = ref cars[place];
            (int move, int memory) = drivers[car.Kind].Decide(0, senses, slots, slots);
            if (move > gap)
                throw lane.Collision(ring.Model.Rule, (car, move), (lane[place + 1], 0));
            (car.Cell, car.Speed, car.Memory) = (car.Cell + move, (byte)move, (byte)memory);
        }
    }

    private static int Next(Span<Vehicle> cars, int place) => place + 1 == cars.Length ? 0 : place + 1;

    /// <summary>Gives the vehicle's gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Note(Neighbour who, Span<Vehicle> cars, int place, int length)
    {
        ref Vehicle car = ref cars[place];
        Span<int> own = senses.AsSpan(new Sense(who, 0).Index, Sense.Features);
        (own[(int)Feature.Speed], own[(int)Feature.Memory], own[(int)Feature.Kind]) = (car.Speed, car.Memory, car.Kind);
        int ahead = Next(cars, place);
        return own[(int)Feature.Gap] = cars[ahead].Rear - car.Cell - 1 + (ahead == 0 ? length : 0);
    }
}
