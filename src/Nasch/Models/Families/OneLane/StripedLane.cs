using Nasch.Simd;

namespace Nasch.Models.Families.OneLane;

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
    private readonly PlaneBuffer rows;
    private readonly PlaneBuffer reserve;
    private readonly PlaneBuffer ghosts = new(1);

    public StripedLane(Lane lane, int length, RowLayout layout, byte[] tails)
    {
        (Tails, Kinds) = (tails, lane.Kinds);
        Length = length;
        Cars = lane.Cars;
        Rows = RowsFor(Cars);
        Layout = layout;
        RowWords = layout.Planes * Plane.Words;
        FullStripes = Cars - ((Rows - 1) * Plane.Lanes);

        // One more row receives the planes of the cars that lead the last row.
        rows = new PlaneBuffer((Rows + 1) * (RowWords / Plane.Words));
        reserve = new PlaneBuffer(Rows * (BitsFor(length >> layout.UnitBits) + 1));
        for (int stripe = FullStripes; Rows > 1 && stripe < Plane.Lanes; stripe++)
            Plane.Set(Ghosts, stripe, true);
        Pack(lane);
    }

    public int Length { get; }

    public int Cars { get; }

    /// <summary>The cells that each kind covers behind its front. They enter no gap, and so no circuit.</summary>
    public byte[] Tails { get; }

    /// <summary>Nobody overtakes, so each place in the list keeps its kind.</summary>
    public byte[]? Kinds { get; }

    public int Rows { get; }

    public RowLayout Layout { get; }

    public int RowWords { get; }

    /// <summary>How many stripes have a car in the last row.</summary>
    public int FullStripes { get; }

    /// <summary>The reserve's planes beyond this many are all zero.</summary>
    public int ReserveBits { get; set; }

    public ulong* FirstRow => rows.Start;

    /// <summary>The stripes that end in a ghost, which is given its leader's planes and so passes them on.</summary>
    public ulong* Ghosts => ghosts.Start;

    /// <summary>Digit by digit, and within a digit row by row.</summary>
    public ulong* Reserve => reserve.Start;

    public static int RowsFor(int cars) => (cars + Plane.Lanes - 1) / Plane.Lanes;

    public static int BitsFor(int value) => 32 - int.LeadingZeroCount(value);

    public int TailOf(int car) => Tails[Kinds?[car] ?? 0];

    public int CarsIn(int stripe) => stripe < FullStripes ? Rows : Rows - 1;

    /// <summary>The word of a row's first plane that holds a stripe.</summary>
    public ulong* WordOf(int row, int stripe) => FirstRow + ((nint)row * RowWords) + (stripe >> 6);

    private void Pack(Lane lane)
    {
        (int speedBits, int unitBits, int firstOfMemory) = (Layout.SpeedBits, Layout.UnitBits, Layout.FirstOfMemory);
        int car = 0;
        for (int stripe = 0; stripe < Plane.Lanes; stripe++)
        {
            for (int row = 0; row < CarsIn(stripe); row++, car++)
            {
                int gap = lane.Gap(car, Length, Tails);
                int units = Math.Max((gap >> unitBits) - 1, 0);
                long speed = lane.Speeds[car], memory = lane.Memories?[car] ?? 0;

                // Undoing the move can go below zero; the first step adds it back modulo the same power of two.
                long near = gap - (units << unitBits) + speed - lane.Speeds[car + 1 == Cars ? 0 : car + 1];
                long digits = (memory << firstOfMemory) | ((near & ((4L << unitBits) - 1)) << speedBits) | speed;
                Scatter(digits, WordOf(row, stripe), Plane.Words, stripe);
                Scatter(
                    lane.KindOf(car), WordOf(row, stripe) + (Layout.FirstOfKind * Plane.Words), Plane.Words, stripe);
                Scatter(units, Reserve + (row * Plane.Words) + (stripe >> 6), Rows * Plane.Words, stripe);
                ReserveBits = Math.Max(ReserveBits, BitsFor(units));
            }
        }
    }

    private static void Scatter(long value, ulong* lowest, nint stride, int stripe)
    {
        for (; value != 0; value &= value - 1)
            lowest[long.TrailingZeroCount(value) * stride] |= 1UL << stripe;
    }
}
