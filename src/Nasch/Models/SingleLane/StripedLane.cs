using Nasch.Simd;

namespace Nasch.Models.SingleLane;

/// <summary>
/// The cars of one lane as bit planes. The line of cars is cut into 512 stripes that lie side by side, so a car's
/// leader is the same bit of the next row. The first stripes are one car longer than the rest, which end in a ghost.
/// </summary>
/// <remarks>
/// A row holds each car's speed, then the gap it had <em>before</em> moving at that speed: a step applies the move
/// first, which leaves the rows of one step independent. Only a small, near part of the gap is kept in the row. The
/// rest waits in a reserve of as many planes as the ring could ever need, so no gap overflows.
/// </remarks>
internal sealed unsafe class StripedLane
{
    /// <summary>The digits that the near gap has beyond those of a speed.</summary>
    public const int UpperGapBits = 4;

    private readonly PlaneBuffer rows;
    private readonly PlaneBuffer reserve;
    private readonly PlaneBuffer ghosts = new(1);

    public StripedLane(Lane lane, int length, int vmax)
    {
        Length = length;
        Cars = lane.Cars;
        Rows = RowsFor(Cars);
        SpeedBits = BitsFor(vmax);
        UnitBits = SpeedBits + UpperGapBits - 2;
        RowWords = ((2 * SpeedBits) + UpperGapBits) * Plane.Words;
        FullStripes = Cars - ((Rows - 1) * Plane.Lanes);

        // One more row receives the speeds of the cars that lead the last row.
        rows = new PlaneBuffer((Rows + 1) * (RowWords / Plane.Words));
        reserve = new PlaneBuffer(Rows * (BitsFor(length >> UnitBits) + 1));
        for (int stripe = FullStripes; Rows > 1 && stripe < Plane.Lanes; stripe++)
            Plane.Set(Ghosts, stripe, true);
        Pack(lane);
    }

    public int Length { get; }

    public int Cars { get; }

    public int Rows { get; }

    public int SpeedBits { get; }

    /// <summary>The reserve counts in units of 2^UnitBits cells. The near gap holds up to four units.</summary>
    public int UnitBits { get; }

    public int RowWords { get; }

    /// <summary>How many stripes have a car in the last row.</summary>
    public int FullStripes { get; }

    /// <summary>The reserve's planes beyond this many are all zero.</summary>
    public int ReserveBits { get; set; }

    public ulong* FirstRow => rows.Start;

    /// <summary>The stripes that end in a ghost, which is given its leader's speed and so passes it on.</summary>
    public ulong* Ghosts => ghosts.Start;

    /// <summary>Digit by digit, and within a digit row by row.</summary>
    public ulong* Reserve => reserve.Start;

    public static int RowsFor(int cars) => (cars + Plane.Lanes - 1) / Plane.Lanes;

    public static int BitsFor(int value) => 32 - int.LeadingZeroCount(value);

    public int CarsIn(int stripe) => stripe < FullStripes ? Rows : Rows - 1;

    private void Pack(Lane lane)
    {
        int car = 0;
        for (int stripe = 0; stripe < Plane.Lanes; stripe++)
        {
            for (int row = 0; row < CarsIn(stripe); row++, car++)
            {
                int gap = lane.Gap(car, Length);
                int units = Math.Max((gap >> UnitBits) - 1, 0);
                int speed = lane.Speeds[car];

                // Undoing the move can go below zero; the first step adds it back modulo the same power of two.
                int near = gap - (units << UnitBits) + speed - lane.Speeds[car + 1 == Cars ? 0 : car + 1];
                int digits = ((near & ((4 << UnitBits) - 1)) << SpeedBits) | speed;
                Scatter(digits, FirstRow + ((nint)row * RowWords), Plane.Words, stripe);
                Scatter(units, Reserve + (row * Plane.Words), Rows * Plane.Words, stripe);
                ReserveBits = Math.Max(ReserveBits, BitsFor(units));
            }
        }
    }

    private static void Scatter(int value, ulong* planes, nint stride, int stripe)
    {
        for (; value != 0; value &= value - 1)
            planes[(int.TrailingZeroCount(value) * stride) + (stripe >> 6)] |= 1UL << stripe;
    }
}
