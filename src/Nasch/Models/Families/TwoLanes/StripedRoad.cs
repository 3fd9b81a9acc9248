using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.Families.TwoLanes;

/// <summary>
/// The cells of two lanes as bit planes. The ring is cut into 512 stripes that lie side by side, so the next cell is
/// the same bit of the next row. The first stripes are one cell longer than the rest.
/// </summary>
/// <remarks>
/// A row holds the planes of one lane, those of the other, and any that they share. Beyond both ends lie halo rows, for
/// copies of the neighbouring stripes.
/// </remarks>
internal sealed unsafe class StripedRoad
{
    private readonly PlaneBuffer rows;
    private readonly PlaneBuffer longStripes = new(1);
    private readonly int longCount;

    public StripedRoad(int length, int haloRows, int lanePlanes, int rowPlanes, int spareRows = 0)
    {
        Length = length;
        Stripes = Math.Min(length, Plane.Lanes);
        Rows = ((length - 1) / Plane.Lanes) + 1;
        (HaloRows, LaneWords, RowWords) = (haloRows, lanePlanes * Plane.Words, rowPlanes * Plane.Words);
        rows = new PlaneBuffer((Rows + (2 * HaloRows) + spareRows) * rowPlanes);
        longCount = length - ((Rows - 1) * Plane.Lanes);
        for (int stripe = 0; stripe < longCount; stripe++)
            Plane.Set(LongStripes, stripe, true);
    }

    public int Length { get; }

    /// <summary>The stripes in use: fewer than 512 only on a ring of fewer cells.</summary>
    public int Stripes { get; }

    public int Rows { get; }

    public int HaloRows { get; }

    public int LaneWords { get; }

    public int RowWords { get; }

    /// <summary>The stripes that own their cell of the last row. In the others it is part of the halo.</summary>
    public ulong* LongStripes => longStripes.Start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* Row(int row) => rows.Start + ((nint)(row + HaloRows) * RowWords);

    /// <summary>A lane's first plane in the first row. Its others follow.</summary>
    public ulong* Occupied(int lane) => Row(0) + (lane * LaneWords);

    public int CellsIn(int stripe) => stripe < longCount ? Rows : Rows - 1;

    public int FirstCell(int stripe) => (stripe * (Rows - 1)) + Math.Min(stripe, longCount);

    /// <summary>Fills an empty cell, given a bit for each plane of its lane.</summary>
    public void Put(int lane, int cell, int planes)
    {
        ulong* word = WordOf(lane, cell, out int stripe);
        for (; planes != 0; planes &= planes - 1)
            word[int.TrailingZeroCount(planes) * Plane.Words] |= 1UL << stripe;
    }

    /// <summary>A cell's bit in one plane of its lane.</summary>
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
