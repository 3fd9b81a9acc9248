using System.Buffers;
using System.Runtime.InteropServices;

namespace Nasch.Runs.Arrays;

/// <summary>Fills a buffer with the bytes from a position on.</summary>
internal delegate void ByteReader(long position, Span<byte> buffer);

/// <summary>An array whose elements lie at even steps: in rows, in columns, or as a field of records.</summary>
/// <param name="Shape">Its axes.</param>
/// <param name="Element">How its numbers are stored.</param>
/// <param name="Bytes">Where they are.</param>
/// <param name="Position">That of the first.</param>
/// <param name="ByteSteps">Between neighbours along each axis.</param>
internal sealed record FlatArray(int[] Shape, Element Element, ByteReader Bytes, long Position, long[] ByteSteps)
    : NamedArray(Shape, Element)
{
    // Reading over a gap of a page costs less than a call to the system.
    private const int Page = 4096, LargestRead = 1 << 20;

    public override int[] Grain
    {
        get
        {
            long Within(int axis) => Page / Math.Max(ByteSteps[axis], 1);
            return [.. Shape.Select((length, axis) => (int)Math.Max(Math.Min(Within(axis), length), 1))];
        }
    }

    public static FlatArray InRows(int[] shape, Element element, ByteReader bytes, long position = 0) =>
        new(shape, element, bytes, position, Box.StepsOf(shape, element.Size));

    /// <summary>With the first axis varying fastest, as in Fortran and MATLAB.</summary>
    public static FlatArray InColumns(int[] shape, Element element, ByteReader bytes, long position)
    {
        long[] steps = Box.StepsOf([.. Enumerable.Reverse(shape)], element.Size);
        return new(shape, element, bytes, position, [.. Enumerable.Reverse(steps)]);
    }

    public static FlatArray Of(double[] values, params int[] shape) => InRows(
        shape,
        Element.Double,
        (position, buffer) =>
            MemoryMarshal.AsBytes(values.AsSpan()).Slice((int)position, buffer.Length).CopyTo(buffer));

    public static ByteReader ReaderOf(ReadOnlyMemory<byte> bytes) =>
        (position, buffer) => bytes.Span.Slice((int)position, buffer.Length).CopyTo(buffer);

    public override void Read(Box box, Span<double> values, int[] steps)
    {
        long first = Position, extent = Element.Size;
        int slowest = -1;
        for (int axis = 0; axis < Shape.Length; axis++)
        {
            first += box.Start[axis] * ByteSteps[axis];
            extent += (box.Count[axis] - 1) * ByteSteps[axis];
            if (box.Count[axis] > 1 && (slowest < 0 || ByteSteps[axis] > ByteSteps[slowest]))
                slowest = axis;
        }

        bool hasGaps = slowest >= 0 && (box.Count[slowest] * ByteSteps[slowest]) - extent > Page;
        if (hasGaps || extent > LargestRead)
        {
            (Box near, Box far) = box.Halves(slowest);
            Read(near, values, steps);
            Read(far, values[(near.Count[slowest] * steps[slowest])..], steps);
            return;
        }

        byte[] buffer = ArrayPool<byte>.Shared.Rent((int)extent);
        Bytes(first, buffer.AsSpan(0, (int)extent));
        int longest = box.Count is [] ? -1 : Array.IndexOf(box.Count, box.Count.Max());
        Convert(buffer, values, box.Count, steps, longest, 0);
        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <summary>Goes through the axes from one on, and converts whole lines along the longest.</summary>
    private void Convert(
        ReadOnlySpan<byte> bytes, Span<double> values, int[] counts, int[] steps, int longest, int axis)
    {
        if (longest < 0)
        {
            Element.Read(bytes, 0, values, 0, 1);
        }
        else if (axis == counts.Length)
        {
            Element.Read(bytes, (int)ByteSteps[longest], values, steps[longest], counts[longest]);
        }
        else
        {
            for (int i = 0; i < (axis == longest ? 1 : counts[axis]); i++)
            {
                Convert(
                    bytes[(int)(i * ByteSteps[axis])..], values[(i * steps[axis])..], counts, steps, longest, axis + 1);
            }
        }
    }
}
