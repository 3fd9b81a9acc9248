using Nasch.Runs.Arrays;

namespace Nasch.Runs.Surfaces;

/// <summary>
/// A bounded sample of an array, and what it shows of each axis. A long axis is seen at its start, its middle and its
/// end. A <em>slice</em> is all of the sample that has one index on an axis.
/// </summary>
internal sealed class Sketch
{
    /// <summary>A <see cref="Roughening"/> that is beyond chance.</summary>
    public const double Clear = 3.5;

    // Gaps lie between the stretches that are seen, so that no difference spans two of them.
    private const int Seam = 8, Reach = 4, Neighbours = 16;

    private readonly int[] shape;
    private readonly double[] values;

    public Sketch(NamedArray array)
    {
        int stretch = array.Shape.Length > 2 ? 32 : 160;
        (int Start, int Count)[][] stretches = [.. array.Written.Select(length => length <= 3 * stretch
            ? new[] { (0, length) }
            : [(0, stretch), ((length - stretch) / 2, stretch), (length - stretch, stretch)])];
        shape = [.. stretches.Select(seen => seen.Sum(one => one.Count + Seam))];
        values = new double[Box.Whole(shape).Size];
        Array.Fill(values, double.NaN);
        int[] steps = Box.Whole(shape).Steps;
        foreach (Box choice in Box.Whole([.. stretches.Select(seen => seen.Length)]).Tiles([.. shape.Select(_ => 1)]))
        {
            (int Start, int Count)[] seen = [.. choice.Start.Select((index, axis) => stretches[axis][index])];
            int offset = choice.Start.Select((index, axis) => index * (stretch + Seam) * steps[axis]).Sum();
            array.Read(
                new([.. seen.Select(one => one.Start)], [.. seen.Select(one => one.Count)]),
                values.AsSpan(offset),
                steps);
        }

        foreach (double marker in Gaps.Markers)
            values.AsSpan().Replace(marker, double.NaN);

        // What was never written must not show in the slices along the other axes either.
        int[] written = [.. shape.Select((_, axis) => 1 + Array.FindLastIndex(SlicesOf(axis), IsWritten))];
        foreach ((int axis, int end) in written.Index().Where(one => one.Item > 0))
        {
            for (int line = 0; line < values.Length; line += shape[axis] * steps[axis])
                values.AsSpan(line, shape[axis] * steps[axis])[(end * steps[axis])..].Fill(double.NaN);
        }

        Slices = [.. Enumerable.Range(0, shape.Length).Select(axis => SlicesOf(axis)[..Math.Max(written[axis], 1)])];
    }

    /// <summary>Its numbers, less the gaps and less what was never written.</summary>
    public IEnumerable<double> Numbers => Slices[0].SelectMany(slice => slice).Where(double.IsFinite);

    /// <summary>For each axis, its slices up to the last that was written.</summary>
    public double[][][] Slices { get; }

    /// <summary>By how many standard deviations the first slice is smoother than those of the second half.</summary>
    public double Roughening(int axis)
    {
        double[] bends = Bends(axis);
        double[] later = [.. bends[(bends.Length / 2)..].Where(bend => bend > 0).Select(bend => Math.Log(bend))];
        if (bends.Length < 4 || later is [])
            return 0;

        // Neighbouring slices are alike, so they may scatter less than chance allows.
        double chance = 2.0 * Reach / Slices[axis][^1].Count(double.IsFinite);
        double deviation = Math.Sqrt(Math.Max(Variance(later.Length, i => later[i]), chance));
        return (later.Average() - Math.Log(bends[0])) / deviation;
    }

    /// <summary>Whether the first and the last slice hardly vary, as where both ends of a row are held.</summary>
    public bool IsPinned(int axis)
    {
        double[] spreads =
            [.. Slices[axis].Select(slice => Variance(slice.Length, i => slice[i])).Where(double.IsFinite)];
        return spreads.Length > 3
            && 3 * Math.Max(spreads[0], spreads[^1]) < spreads.Order().ElementAt(spreads.Length / 2);
    }

    /// <summary>
    /// Whether the slice that is most like another tends to be next to it, which chance rarely brings.
    /// </summary>
    public bool IsOrdered(int axis)
    {
        double[][] written = [.. Slices[axis].Where(slice => slice.Any(double.IsFinite))];
        int size = Math.Min(written.Length, Neighbours);
        if (size < 4)
            return false;
        double[][][] groups = [.. written.Chunk(size).Where(group => group.Length == size).TakeLast(4)];

        // Some lattices couple only every second place.
        int near = groups.Length > 1 ? 2 : 1;
        int Nearest(double[][] group, int own) => Enumerable.Range(0, size).Where(other => other != own)
            .MinBy(other => (Apart(group[own], group[other]), Math.Abs(own - other)));
        int found = groups.Sum(
            group => Enumerable.Range(0, size).Count(own => Math.Abs(own - Nearest(group, own)) <= near));

        // The margin over chance is about four standard deviations.
        double count = groups.Length * size, chance = 2.0 * near / size;
        return found >= count * Math.Min(chance + (2.2 / Math.Sqrt(count)), 1);
    }

    /// <summary>The share of all steps along the axis, by size, that their common direction accounts for.</summary>
    public double Trend(int axis) => Math.Abs(Steps(axis).Sum()) / Steps(axis).Sum(Math.Abs);

    /// <summary>Whether all steps along the axis have one of two sizes, as in a sum over occupied cells.</summary>
    public bool HasTwoSteps(int axis) => Steps(axis).Distinct().Take(3).Count() <= 2;

    /// <summary>The exponent with which second differences along the axis grow, from the distance 2 to 8.</summary>
    public double Exponent(int axis)
    {
        double[][] slices = Slices[axis];
        double Bent(double[] first, double[] middle, double[] last) =>
            Variance(first.Length, i => first[i] - (2 * middle[i]) + last[i]);
        double Squares(int distance) => slices.Skip(2 * distance)
            .Select((last, at) => Bent(slices[at], slices[at + distance], last))
            .Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        return Math.Log(Squares(8) / Squares(2)) / Math.Log(4) / 2;
    }

    /// <summary>The steps between neighbours along an axis.</summary>
    public IEnumerable<double> Steps(int axis) => Slices[axis].Zip(Slices[axis].Skip(1))
        .SelectMany(pair => pair.First.Zip(pair.Second, (from, to) => to - from)).Where(double.IsFinite);

    private static bool IsWritten(double[] slice) => slice.Where(double.IsFinite).Distinct().Skip(1).Any();

    private static double Apart(double[] one, double[] other) =>
        Variance(one.Length, i => one[i] - other[i]) is var variance && double.IsNaN(variance)
            ? double.MaxValue
            : variance;

    private static double Bend(double[] slice, int distance) =>
        Variance(slice.Length - (2 * distance), i => slice[i] - (2 * slice[i + distance]) + slice[i + (2 * distance)]);

    private static double Variance(int length, Func<int, double> term)
    {
        (double count, double sum, double squares, double first) = (0, 0, 0, 0);
        for (int i = 0; i < length; i++)
        {
            double value = term(i);
            if (!double.IsFinite(value))
                continue;
            first = count++ == 0 ? value : first;
            sum += value - first;
            squares += (value - first) * (value - first);
        }

        return (squares / count) - (sum * sum / count / count);
    }

    /// <summary>
    /// The roughness of each slice. A straight line that is not level may be a label, and is left out.
    /// </summary>
    private double[] Bends(int axis) =>
    [
        .. from slice in Slices[axis]
           let bend = Bend(slice, Reach)
           where bend > 1e-9 * Variance(slice.Length, i => slice[i]) || (bend == 0 && !IsWritten(slice))
           select bend,
    ];

    private double[][] SlicesOf(int axis)
    {
        int step = Box.Whole(shape).Steps[axis];
        double[][] slices = [.. Enumerable.Range(0, shape[axis]).Select(_ => new double[values.Length / shape[axis]])];
        for (int cell = 0; cell < values.Length; cell++)
            slices[cell / step % shape[axis]][(cell / step / shape[axis] * step) + (cell % step)] = values[cell];
        return slices;
    }
}
