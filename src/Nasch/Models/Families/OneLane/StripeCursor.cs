using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.Families.OneLane;

/// <summary>Reads one car of a <see cref="StripedLane"/> bit by bit.</summary>
internal unsafe struct StripeCursor
{
    private readonly StripedLane lane;
    private readonly int speedBits, gapBits, unitBits;
    private int stripe, row, car;
    private ulong* word;

    public StripeCursor(StripedLane lane, int car)
    {
        (this.lane, this.car) = (lane, car);
        (speedBits, gapBits, unitBits) = (lane.Layout.SpeedBits, lane.Layout.GapBits, lane.Layout.UnitBits);
        for (row = car; row >= lane.CarsIn(stripe); stripe++)
            row -= lane.CarsIn(stripe);
        word = lane.WordOf(row, stripe);
    }

    public readonly int Speed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Gather(word, Plane.Words, speedBits);
    }

    public readonly int Tail => lane.TailOf(car);

    /// <summary>Goes to the follower, and gives the cells between the two fronts before their moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Back()
    {
        int length = 1 + Tail;
        car = (car == 0 ? lane.Cars : car) - 1;
        if (--row < 0)
        {
            stripe = (stripe == 0 ? Math.Min(lane.Cars, Plane.Lanes) : stripe) - 1;
            row = lane.CarsIn(stripe) - 1;
        }

        word = lane.WordOf(row, stripe);
        int units =
            Gather(lane.Reserve + (row * Plane.Words) + (stripe >> 6), lane.Rows * Plane.Words, lane.ReserveBits);
        return length + Gather(word + (speedBits * Plane.Words), Plane.Words, gapBits) + (units << unitBits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Gather(ulong* lowest, nint stride, int digits)
    {
        int value = 0;
        for (ulong* digit = lowest + (digits * stride); digit != lowest;)
            value += value + (int)((*(digit -= stride) >> stripe) & 1);
        return value;
    }
}
