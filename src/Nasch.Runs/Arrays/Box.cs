namespace Nasch.Runs.Arrays;

/// <summary>A block of an array.</summary>
/// <param name="Start">Its first index on each axis.</param>
/// <param name="Count">Its length along each.</param>
internal sealed record Box(int[] Start, int[] Count)
{
    public long Size => Count.Aggregate(1L, (size, count) => size * count);

    /// <summary>The steps between neighbours along each axis, if the last varies fastest.</summary>
    public int[] Steps => [.. StepsOf(Count, 1).Select(step => (int)step)];

    public static Box Whole(int[] shape) => new(new int[shape.Length], shape);

    /// <summary>Longer axes cannot be indexed, and are far beyond what is analysed.</summary>
    public static int[] ShapeOf(IEnumerable<long> lengths) =>
        [.. lengths.Select(length => length is < 0 or > int.MaxValue ? int.MaxValue : (int)length)];

    public static long[] StepsOf(int[] shape, long last)
    {
        long[] steps = new long[shape.Length];
        for (int axis = shape.Length - 1; axis >= 0; axis--)
        {
            steps[axis] = last;
            last *= shape[axis];
        }

        return steps;
    }

    /// <summary>The same, but for its extent along one axis.</summary>
    public Box With(int axis, int start, int count)
    {
        Box changed = new([.. Start], [.. Count]);
        changed.Start[axis] = start;
        changed.Count[axis] = count;
        return changed;
    }

    public (Box First, Box Second) Halves(int axis)
    {
        int half = Count[axis] / 2;
        return (With(axis, Start[axis], half), With(axis, Start[axis] + half, Count[axis] - half));
    }

    /// <summary>
    /// Its parts within each tile of a grid that begins at the index 0. The last axis varies fastest.
    /// </summary>
    public IEnumerable<Box> Tiles(int[] tile)
    {
        IEnumerable<Box> Cut(Box box, int axis)
        {
            int end = box.Start[axis] + box.Count[axis];
            for (int from = box.Start[axis], to; from < end; from = to)
            {
                to = (int)Math.Min(((from / tile[axis]) + 1L) * tile[axis], end);
                yield return box.With(axis, from, to - from);
            }
        }

        return Enumerable.Range(0, tile.Length)
            .Aggregate((IEnumerable<Box>)[this], (parts, axis) => parts.SelectMany(part => Cut(part, axis)));
    }

    /// <summary>Where the values of one of its parts begin, if they have these steps.</summary>
    public int OffsetOf(Box part, int[] steps) =>
        Enumerable.Range(0, steps.Length).Sum(axis => (part.Start[axis] - Start[axis]) * steps[axis]);
}
