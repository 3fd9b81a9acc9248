using Nasch.Runs.Input;

namespace Nasch.Runs.Arrays;

/// <summary>
/// An array in a user's file, of any format. Its numbers stay there until a block of them is asked for.
/// </summary>
/// <param name="Shape">Its axes, in the order that the program which wrote it shows.</param>
/// <param name="Element">How its numbers are stored.</param>
internal abstract record NamedArray(int[] Shape, Element Element)
{
    /// <summary>Its path within the file, or "" if the file is one array.</summary>
    public string Name { get; init; } = "";

    /// <summary>What the file calls each axis, if it names them.</summary>
    public string[] AxisNames { get; init; } = [];

    /// <summary>The header of a table, or "" for each column.</summary>
    public string[] ColumnNames { get; init; } = [];

    /// <summary>The columns of a table that hold labels. Equal labels are read as equal numbers.</summary>
    public int[] TextColumns { get; init; } = [];

    /// <summary>The shape of a block that costs little more to read than any part of it.</summary>
    public abstract int[] Grain { get; }

    /// <summary>The shape beyond which the file stores nothing.</summary>
    public virtual int[] Written => Shape;

    /// <summary>The axes that are longer than 1.</summary>
    public int[] LongAxes => [.. Enumerable.Range(0, Shape.Length).Where(axis => Shape[axis] != 1)];

    public string Title => Name.Length == 0 ? "the array" : $"the array {InputFile.Quote(Name)}";

    public string ShapeText => $"({string.Join(", ", Shape)})";

    /// <summary>Puts a block's numbers into the values, with the given step along each axis. A gap is NaN.</summary>
    public abstract void Read(Box box, Span<double> values, int[] steps);

    /// <summary>A block's numbers, with the last axis varying fastest.</summary>
    public double[] Read(Box box)
    {
        double[] values = new double[box.Size];
        if (values.Length > 0)
            Read(box, values, box.Steps);
        return values;
    }

    public double[] ReadAll() => Read(Box.Whole(Shape));

    /// <summary>A block, with some of its axes in a new order. An axis of −1 is a new one, of length 1.</summary>
    public NamedArray View(Box box, params int[] axes) => new ArrayView(this, box, axes)
    {
        Name = Name,
        AxisNames = AxisNames is [] ? [] : [.. axes.Select(axis => axis < 0 ? "" : AxisNames[axis])],
    };

    /// <summary>Without its axes of length 1.</summary>
    public NamedArray Squeezed() => LongAxes.Length == Shape.Length ? this : View(Box.Whole(Shape), LongAxes);

    /// <summary>The line along one axis of a table, at an index of the other.</summary>
    public NamedArray Line(int along, int index) => View(Box.Whole(Shape).With(1 - along, index, 1), along);

    public void RequireNumbers(string path)
    {
        if (Element.Obstacle is { } obstacle)
        {
            throw InputFile.Fault(
                path, $"{Title} holds {obstacle}, and no integers or floats of up to 64 bits. Save it as floats.");
        }

        if (Shape.Contains(0))
            throw InputFile.Fault(path, $"{Title} is empty.");
        if (Written.Contains(0))
            throw InputFile.Fault(path, $"{Title} has the shape {ShapeText}, but nothing was ever written to it.");
    }

    private sealed record ArrayView(NamedArray Source, Box Block, int[] Axes)
        : NamedArray([.. Axes.Select(axis => axis < 0 ? 1 : Block.Count[axis])], Source.Element)
    {
        public override int[] Grain => Clipped(Source.Grain);

        public override int[] Written => Clipped([.. Source.Written.Zip(Block.Start, (end, start) => end - start)]);

        public override void Read(Box box, Span<double> values, int[] steps)
        {
            Box inner = new([.. Block.Start], [.. Block.Count]);
            int[] innerSteps = new int[inner.Start.Length];
            foreach ((int own, int axis) in Axes.Index().Where(one => one.Item >= 0))
            {
                inner.Start[axis] += box.Start[own];
                inner.Count[axis] = box.Count[own];
                innerSteps[axis] = steps[own];
            }

            Source.Read(inner, values, innerSteps);
        }

        private int[] Clipped(int[] lengths) =>
            [.. Axes.Select((axis, own) => axis < 0 ? 1 : Math.Clamp(lengths[axis], 0, Shape[own]))];
    }
}
