using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.Families.OneLane;

/// <summary>Walks the cars of a <see cref="StripedLane"/> in driving order, once it has made a step.</summary>
internal sealed unsafe class StripeReader(StripedLane lane)
{
    private const int StripesAtOnce = 64;

    // For 64 stripes: each car's digits, eight to a byte.
    private PlaneBuffer bytes = new(0);

    private interface ICarSink
    {
        void Add(int position, int speed, byte memory);
    }

    /// <summary>
    /// Marks the occupied cells, and returns how many cars lie past the end of the ring from the first.
    /// </summary>
    public int Read(int firstPosition, ulong[] cells)
    {
        Array.Clear(cells);
        fixed (ulong* start = cells)
            return Walk(firstPosition, new CellSink(start));
    }

    public int Read(int firstPosition, Lane cars) => Walk(firstPosition, new LaneSink(cars));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Walk<TSink>(int firstPosition, TSink sink)
        where TSink : struct, ICarSink
    {
        int rowGroups = (lane.Layout.FirstOfShownGap + 7) / 8,
            groups = rowGroups + ((lane.ReserveBits + 7) / 8);
        if (bytes.Words.Length < groups * lane.Rows * Plane.Words)
            bytes = new PlaneBuffer(groups * lane.Rows);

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
                Transpose(stripe / StripesAtOnce, rowGroups, groups);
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

                sink.Add(old + speed, speed, (byte)(value >> firstOfMemory));
                old += (int)((value >> speedBits) & gapMask) + (units << unitBits)
                    + (lengthsDiffer ? 1 + lane.TailOf((car + 1) % lane.Cars) : spacing);
            }
        }

        return wrapped;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(int word, int rowGroups, int groups)
    {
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

    private readonly struct CellSink(ulong* cells) : ICarSink
    {
        public void Add(int position, int speed, byte memory) => cells[position >> 6] |= 1UL << position;
    }

    private struct LaneSink(Lane cars) : ICarSink
    {
        private int next;

        public void Add(int position, int speed, byte memory)
        {
            cars.Positions[next] = position;
            cars.Memories?[next] = memory;
            cars.Speeds[next++] = (byte)speed;
        }
    }
}
