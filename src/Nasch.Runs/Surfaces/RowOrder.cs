using System.Buffers;
using System.Runtime.InteropServices;
using Nasch.Runs.Arrays;

namespace Nasch.Runs.Surfaces;

/// <summary>Reads an array with the axes (realisations, times, places) row by row, a bounded block at a time.</summary>
internal static class RowOrder
{
    private const int ValuesInBlock = 1 << 21;

    /// <summary>
    /// The array itself, if a block of whole rows wastes little of what has to be read for it. Otherwise a copy in the
    /// workspace, which is made in tiles that suit both the file and the rows.
    /// </summary>
    public static NamedArray Of(NamedArray array, Workspace workspace)
    {
        int[] grain = array.Grain, shape = array.Shape;
        if (grain[0] == 1 && (grain[1] == 1 || (long)grain[1] * shape[2] <= ValuesInBlock))
            return array;

        int[] tile = [.. grain];
        for (int axis = 2; axis >= 0; axis--)
            tile[axis] = (int)Math.Min(tile[axis] * Math.Max(ValuesInBlock / Box.Whole(tile).Size, 1), shape[axis]);
        Element element = array.Element.FitsSingle ? Element.Single : Element.Double;
        FlatArray copy =
            FlatArray.InRows(shape, element, workspace.Read, workspace.Reserve(Box.Whole(shape).Size * element.Size));
        double[] values = ArrayPool<double>.Shared.Rent(ValuesInBlock);
        foreach (Box box in Box.Whole(shape).Tiles(tile).SelectMany(Bounded))
        {
            Garbage.Limit(box.Size * sizeof(double));
            array.Read(box, values, box.Steps);
            for (int row = 0, length = box.Count[2]; row < box.Count[0] * box.Count[1]; row++)
            {
                long position = copy.Position + ((box.Start[0] + (row / box.Count[1])) * copy.ByteSteps[0])
                    + ((box.Start[1] + (row % box.Count[1])) * copy.ByteSteps[1]) + (box.Start[2] * copy.ByteSteps[2]);
                workspace.Write(position, Stored(values.AsSpan(row * length, length), element));
            }
        }

        ArrayPool<double>.Shared.Return(values);
        return copy;
    }

    /// <summary>Some rows of one realisation. A row is good until the next is asked for, and may be changed.</summary>
    public static IEnumerable<double[]> Rows(NamedArray array, int realisation, int first, int count, bool isBackwards)
    {
        int width = array.Shape[2], grain = array.Grain[1];
        int most = Math.Max(ValuesInBlock / width / grain, 1) * grain;
        double[] row = new double[width];
        double[] block = most == 1 ? row : ArrayPool<double>.Shared.Rent(Math.Min(most, count) * width);
        IEnumerable<Box> boxes = new Box([realisation, first, 0], [1, count, width]).Tiles([1, most, width]);
        foreach (Box box in isBackwards ? boxes.Reverse() : boxes)
        {
            Garbage.Limit(box.Size * sizeof(double));
            array.Read(box, block, box.Steps);
            for (int index = 0; index < box.Count[1]; index++)
            {
                block.AsSpan((isBackwards ? box.Count[1] - 1 - index : index) * width, width).CopyTo(row);
                yield return row;
            }
        }

        if (block != row)
            ArrayPool<double>.Shared.Return(block);
    }

    private static IEnumerable<Box> Bounded(Box box)
    {
        if (box.Size <= ValuesInBlock)
            return [box];
        (Box first, Box second) = box.Halves(Array.FindIndex(box.Count, count => count > 1));
        return Bounded(first).Concat(Bounded(second));
    }

    // Narrows in place: each float lands on bytes that have been read.
    private static Span<byte> Stored(Span<double> values, Element element)
    {
        Span<float> narrow = MemoryMarshal.Cast<double, float>(values);
        for (int i = 0; element.Size == sizeof(float) && i < values.Length; i++)
            narrow[i] = (float)values[i];
        return MemoryMarshal.AsBytes(values)[..(values.Length * element.Size)];
    }
}
