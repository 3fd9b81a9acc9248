using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nasch.Simd;
using Plane = Nasch.Simd.Plane;

namespace Nasch.Models.Families.OneLane;

/// <summary>Walks the cars of a <see cref="StripedLane"/> in driving order, once it has made a step.</summary>
internal sealed unsafe class StripeReader(StripedLane lane)
{
    private const int StripesAtOnce = 64;

    // For 64 stripes: each car's digits, eight to a byte.
    private PlaneBuffer bytes = new(0);

    // For the same stripes, row by row: each car's cell, counted from where its stripe begins.
    private uint[] offsets = [];

    private int RowGroups => (lane.Layout.FirstOfShownGap + 7) / 8;

    private int Groups => RowGroups + ((lane.ReserveBits + 7) / 8);

    /// <summary>
    /// Marks the occupied cells, for cars of one length, and returns how many lie past the end of the ring from the
    /// first. It takes 64 stripes side by side, so that no car waits for the one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(int firstPosition, ulong[] cells)
    {
        Array.Clear(cells);
        if (offsets.Length == 0)
            offsets = new uint[lane.Rows * StripesAtOnce];
        Span<uint> starts = stackalloc uint[StripesAtOnce], ends = stackalloc uint[2 * StripesAtOnce];
        (uint old, int wrapped, int lastRow) = (0, 0, (lane.Rows - 1) * StripesAtOnce);
        for (int first = 0; first < Math.Min(Plane.Lanes, lane.Cars); first += StripesAtOnce)
        {
            Transpose(first / StripesAtOnce);
            AddUpGaps(ends);
            old = first == 0 ? (uint)firstPosition - offsets[0] : old;
            for (int stripe = 0; stripe < StripesAtOnce; stripe++)
            {
                int place = BitTranspose.ByteOf(stripe);
                bool isFull = first + stripe < lane.FullStripes;
                if (isFull)
                    wrapped += Mark(cells, old + offsets[lastRow + place]);
                (starts[place], old) = (old, old + ends[isFull ? place : StripesAtOnce + place]);
            }

            wrapped += Mark(cells, offsets.AsSpan(0, lastRow), starts);
        }

        return wrapped;
    }

    /// <summary>The same car by car, with all that each one has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(int firstPosition, Lane cars)
    {
        (int rowGroups, int groups) = (RowGroups, Groups);
        int speedBits = lane.Layout.SpeedBits,
            speedMask = (1 << speedBits) - 1,
            unitBits = lane.Layout.UnitBits,
            firstOfMemory = lane.Layout.FirstOfMemory;
        long gapMask = (4L << unitBits) - 1;
        int length = lane.Length,
            car = 0,
            wrapped = 0;

        // Gaps are those before the last move, so the walk follows the old positions and adds each speed.
        int old = firstPosition, spacing = 1 + lane.Tails[0];
        bool lengthsDiffer = lane.Tails.AsSpan().ContainsAnyExcept(lane.Tails[0]);
        for (int stripe = 0; stripe < Plane.Lanes && car < lane.Cars; stripe++)
        {
            if (stripe % StripesAtOnce == 0)
                Transpose(stripe / StripesAtOnce);
            byte* digits = (byte*)bytes.Start + BitTranspose.ByteOf(stripe % StripesAtOnce);
            if (stripe == 0)
                old -= *digits & speedMask;
            for (int last = car + lane.CarsIn(stripe); car < last; car++)
            {
                long value = *digits;
                int units = 0;
                digits += StripesAtOnce;
                for (int group = 1; group < rowGroups; group++, digits += StripesAtOnce)
                    value |= (long)*digits << (8 * group);
                for (int group = rowGroups; group < groups; group++, digits += StripesAtOnce)
                    units |= *digits << (8 * (group - rowGroups));

                int speed = (int)value & speedMask;
                if (old + speed >= length)
                {
                    old -= length;
                    wrapped = lane.Cars - car;
                }

                (cars.Positions[car], cars.Speeds[car]) = (old + speed, (byte)speed);
                cars.Memories?[car] = (byte)(value >> firstOfMemory);
                old += (int)((value >> speedBits) & gapMask) + (units << unitBits)
                    + (lengthsDiffer ? 1 + lane.TailOf((car + 1) % lane.Cars) : spacing);
            }
        }

        return wrapped;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(int word)
    {
        (int rowGroups, int groups) = (RowGroups, Groups);
        if (bytes.Words.Length <= groups * lane.Rows * Plane.Words)
            bytes = new PlaneBuffer((groups * lane.Rows) + 1);
        int rowPlanes = lane.Layout.FirstOfShownGap;
        nint digitStride = lane.Rows * Plane.Words;
        ulong* target = bytes.Start;
        for (int row = 0; row < lane.Rows; row++)
        {
            ulong* near = lane.FirstRow + ((nint)row * lane.RowWords) + word;
            for (int first = 0; first < rowPlanes; first += 8, target += Plane.Words)
                BitTranspose.ToBytes(near + (first * Plane.Words), Plane.Words, rowPlanes - first, target);

            ulong* reserve = lane.Reserve + (row * Plane.Words) + word;
            for (int first = 0; first < 8 * (groups - rowGroups); first += 8, target += Plane.Words)
                BitTranspose.ToBytes(reserve + (first * digitStride), digitStride, lane.ReserveBits - first, target);
        }
    }

    /// <summary>Fills the offsets. The ends are those of each stripe with its last row, and then without.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUpGaps(Span<uint> ends)
    {
        RowLayout layout = lane.Layout;
        (int rowGroups, int groups, int speedBits) = (RowGroups, Groups, layout.SpeedBits);
        Vector<uint> speedMask = new((1u << speedBits) - 1), spacing = new(1u + lane.Tails[0]);

        // What a byte adds to the gap: some of its bits, at a place.
        Span<(uint Mask, int Shift)> parts = stackalloc (uint, int)[groups];
        for (int group = 0; group < groups; group++)
        {
            parts[group] = group < rowGroups
                ? ((1u << Math.Clamp(layout.FirstOfMemory - (8 * group), 0, 8)) - 1, (8 * group) - speedBits)
                : (byte.MaxValue, (8 * (group - rowGroups)) + layout.UnitBits);
        }

        fixed (uint* first = offsets)
        {
            for (int place = 0; place < StripesAtOnce; place += Vector<uint>.Count)
            {
                Vector<uint> old = default, before = default, firstMask = new(parts[0].Mask);
                byte* digits = (byte*)bytes.Start + place;
                for (uint* row = first + place, end = first + offsets.Length; row < end; row += StripesAtOnce)
                {
                    Vector<uint> low = Widened(digits);
                    ((before = old) + (low & speedMask)).Store(row);
                    old += ((low & firstMask) >>> speedBits) + spacing;
                    digits += StripesAtOnce;
                    for (int group = 1; group < parts.Length; group++, digits += StripesAtOnce)
                        old += (Widened(digits) & new Vector<uint>(parts[group].Mask)) << parts[group].Shift;
                }

                old.CopyTo(ends[place..]);
                before.CopyTo(ends[(StripesAtOnce + place)..]);
            }
        }
    }

    /// <summary>It reads a whole vector of bytes, and keeps the first quarter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> Widened(byte* digits) => Vector.WidenLower(Vector.WidenLower(Vector.Load(digits)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Mark(ulong[] cells, uint position)
    {
        int laps = position >= lane.Length ? 1 : 0, cell = (int)(position - (laps * lane.Length));
        cells[cell >> 6] |= 1UL << cell;
        return laps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Mark(ulong[] cells, Span<uint> rows, ReadOnlySpan<uint> starts)
    {
        Vector<uint> length = new((uint)lane.Length), laps = default;
        ReadOnlySpan<Vector<uint>> from = MemoryMarshal.Cast<uint, Vector<uint>>(starts);
        Span<Vector<uint>> positions = MemoryMarshal.Cast<uint, Vector<uint>>(rows);
        for (int i = 0; i < positions.Length; i++)
        {
            Vector<uint> position = positions[i] + from[i & (from.Length - 1)];
            Vector<uint> isBeyond = Vector.GreaterThanOrEqual(position, length);
            (positions[i], laps) = (position - (isBeyond & length), laps - isBeyond);
        }

        fixed (ulong* words = cells)
        {
            foreach (uint cell in rows)
                words[cell >> 6] |= 1UL << (int)cell;
        }

        return (int)Vector.Sum(laps);
    }
}
