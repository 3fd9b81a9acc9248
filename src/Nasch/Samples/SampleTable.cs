namespace Nasch.Samples;

/// <summary>Samples as they stand in a file. A series is a table of one column.</summary>
/// <param name="Cells">Row by row, with NaN where there is no sample.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Weights">A positive weight for each sample, or null if they count alike.</param>
internal sealed record SampleTable(double[] Cells, int Width = 1, double[]? Weights = null)
{
    public const int FewestSamples = 30;

    /// <summary>Whether the cells are rising bins, and the weights say how many samples each holds.</summary>
    public bool IsHistogram { get; init; }

    public int Height => Cells.Length / Width;

    public IEnumerable<double> Values => Cells.Where(double.IsFinite);

    public long Count =>
        IsHistogram ? (long)Math.Round(Weights!.Sum()) : Cells.Length - Cells.AsSpan().Count(double.NaN);

    public bool IsConstant => Values.FirstOrDefault() is var first && Values.All(value => value == first);

    public bool HasShape => Count >= FewestSamples && !IsConstant;

    public bool IsSorted => Values.Zip(Values.Skip(1)).All(pair => pair.First <= pair.Second)
        || Values.Zip(Values.Skip(1)).All(pair => pair.First >= pair.Second);

    public double Weight(int cell) => double.IsNaN(Cells[cell]) ? 0 : Weights?[cell] ?? 1;

    public double[] Column(int column) => [.. Enumerable.Range(0, Height).Select(row => Cells[(row * Width) + column])];

    /// <summary>A table of the same kind, whose cell i is this one's cell <paramref name="source"/>(i).</summary>
    public SampleTable Gather(int length, int width, Func<int, int> source)
    {
        return this with { Cells = From(Cells), Width = width, Weights = Weights is null ? null : From(Weights) };

        double[] From(double[] all)
        {
            double[] some = new double[length];
            for (int cell = 0; cell < length; cell++)
                some[cell] = all[source(cell)];
            return some;
        }
    }

    public SampleTable Select(int[] rows, int[] columns) => rows.Length == Height && columns.Length == Width
        ? this
        : Gather(
            rows.Length * columns.Length,
            Math.Max(1, columns.Length),
            cell => (rows[cell / columns.Length] * Width) + columns[cell % columns.Length]);

    public SampleTable Skip(int rows, int columns) =>
        Select([.. Enumerable.Range(0, Height).Skip(rows)], [.. Enumerable.Range(0, Width).Skip(columns)]);

    public SampleTable Transposed()
    {
        int height = Height;
        return Gather(Cells.Length, height, cell => (cell % height * Width) + (cell / height));
    }

    /// <summary>Without the rows and columns that hold no sample.</summary>
    public SampleTable Trimmed()
    {
        if (!Cells.AsSpan().Contains(double.NaN))
            return this;
        bool[] rows = new bool[Height], columns = new bool[Width];
        for (int cell = 0; cell < Cells.Length; cell++)
        {
            if (!double.IsNaN(Cells[cell]))
                rows[cell / Width] = columns[cell % Width] = true;
        }

        return Select(Used(rows), Used(columns));

        static int[] Used(bool[] lines) => [.. Enumerable.Range(0, lines.Length).Where(line => lines[line])];
    }

    /// <summary>The table at mean 0 and variance 1, with the mean and the deviation that were taken off.</summary>
    public (SampleTable Z, double Mean, double Deviation) Standardised()
    {
        // An exact power of two keeps squares of huge and of tiny values in range.
        int exponent = Math.ILogB(Values.Max(Math.Abs));
        SampleTable z = this with { Cells = Array.ConvertAll(Cells, value => Math.ScaleB(value, -exponent)) };
        double first = z.Values.First(), mean = first + z.Average(value => value - first);
        double deviation = Math.Sqrt(z.Average(value => (value - mean) * (value - mean)));
        for (int cell = 0; cell < Cells.Length; cell++)
            z.Cells[cell] = (z.Cells[cell] - mean) / deviation;
        return (z, Math.ScaleB(mean, exponent), Math.ScaleB(deviation, exponent));
    }

    /// <summary>
    /// A coarse picture of a function of the samples, less its mean: at most so many rows and columns of even bins.
    /// </summary>
    public double[][] Binned(int mostRows, int mostColumns, Func<double, double> of)
    {
        (int height, int rows, int columns) = (Height, Bins(Height, mostRows), Bins(Width, mostColumns));
        double mean = Average(of);
        double[][] sums = [.. Enumerable.Range(0, rows).Select(_ => new double[columns])];
        int[] binOf = [.. Enumerable.Range(0, Width).Select(column => (int)((long)column * columns / Width))];
        for (int row = 0, cell = 0; row < height; row++)
        {
            double[] line = sums[(long)row * rows / height];
            for (int column = 0; column < Width; column++, cell++)
            {
                if (!double.IsNaN(Cells[cell]))
                    line[binOf[column]] += Weight(cell) * (of(Cells[cell]) - mean);
            }
        }

        return sums;

        static int Bins(int length, int most) => length / ((length + most - 1) / most);
    }

    private double Average(Func<double, double> of)
    {
        double sum = 0, total = 0;
        for (int cell = 0; cell < Cells.Length; cell++)
        {
            if (Weight(cell) is > 0 and var weight)
                (sum, total) = (sum + (weight * of(Cells[cell])), total + weight);
        }

        return sum / total;
    }
}
