using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.TwoLane;

/// <summary>
/// The cells of two lanes as bit planes. The ring is cut into 512 stripes that lie side by side, so the next cell is
/// the same bit of the next row. The first stripes are one cell longer than the rest.
/// </summary>
/// <remarks>
/// A row holds, for each lane, a plane of occupied cells and the digits of their speeds. Its last plane marks where
/// a car may change lane. Beyond both ends lie halo rows, for copies of the neighbouring stripes.
/// </remarks>
internal sealed unsafe class StripedRoad
{
    private readonly PlaneBuffer rows;
    private readonly PlaneBuffer longStripes = new(1);
    private readonly int longCount;

    public StripedRoad(int length, int vmax, int speedDigits)
    {
        Length = length;
        Stripes = Math.Min(length, Plane.Lanes);
        Rows = ((length - 1) / Plane.Lanes) + 1;
        HaloRows = 2 * vmax;
        LaneWords = (1 + speedDigits) * Plane.Words;
        RowWords = (2 * LaneWords) + Plane.Words;
        rows = new PlaneBuffer((Rows + (2 * HaloRows)) * (RowWords / Plane.Words));
        longCount = length - ((Rows - 1) * Plane.Lanes);
        for (int stripe = 0; stripe < longCount; stripe++)
            Plane.Set(LongStripes, stripe, true);
    }

    public int Length { get; }

    /// <summary>The stripes in use: fewer than 512 only on a ring of fewer cells.</summary>
    public int Stripes { get; }

    public int Rows { get; }

    /// <summary>Two things happen in turn between fillings, and each of them reaches over vmax rows.</summary>
    public int HaloRows { get; }

    public int LaneWords { get; }

    public int RowWords { get; }

    /// <summary>The stripes that own their cell of the last row. In the others it is part of the halo.</summary>
    public ulong* LongStripes => longStripes.Start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* Row(int row) => rows.Start + ((nint)(row + HaloRows) * RowWords);

    /// <summary>A lane's plane of occupied cells in the first row. The digits follow it.</summary>
    public ulong* Occupied(int lane) => Row(0) + (lane * LaneWords);

    public int CellsIn(int stripe) => stripe < longCount ? Rows : Rows - 1;

    public int FirstCell(int stripe) => (stripe * (Rows - 1)) + Math.Min(stripe, longCount);

    /// <summary>Places a car in an empty cell, given the digits of its speed.</summary>
    public void Put(int lane, int cell, int digits)
    {
        ulong* word = WordOf(lane, cell, out int stripe);
        for (int planes = (digits << 1) | 1; planes != 0; planes &= planes - 1)
            word[int.TrailingZeroCount(planes) * Plane.Words] |= 1UL << stripe;
    }

    /// <summary>Whether a cell holds a car, or with a plane after the first, a digit of its speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int lane, int cell, int plane = 0) =>
        ((WordOf(lane, cell, out int stripe)[plane * Plane.Words] >> stripe) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* WordOf(int lane, int cell, out int stripe)
    {
        stripe = cell < Rows ? 0 : cell < FirstCell(longCount) ? cell / Rows : (cell - longCount) / (Rows - 1);
        return Occupied(lane) + ((nint)(cell - FirstCell(stripe)) * RowWords) + (stripe >> 6);
    }
}
