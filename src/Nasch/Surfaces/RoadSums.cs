namespace Nasch.Surfaces;

/// <summary>Where S(x, t) is taken at one time t: in so many bins to each side of the characteristic.</summary>
/// <param name="Rows">The time, in rows.</param>
/// <param name="Shift">The cells by which the characteristic moves in that time.</param>
/// <param name="Bin">The cells in a bin.</param>
internal sealed record StructureLag(int Rows, int Shift, int Bin)
{
    public const int Reach = 12, Points = (2 * Reach) + 1;

    public int Distance(int point) => Shift + ((point - Reach) * Bin);
}

/// <summary>A reading of a recorded road for its own quantities. It holds a few rows at a time.</summary>
internal sealed class RoadSums
{
    private const int MostSpans = 16, MostStretches = 16, NarrowestStretch = 64, MostOctaves = 13;

    // Close rows add little to the windows and to S, so a large record gives them about so many cells.
    private const double CellsSampled = 1 << 24;

    private readonly SurfaceAnalysis surface;
    private readonly int width, stretches;

    public RoadSums(SurfaceAnalysis surface, IReadOnlyList<IEnumerable<RoadRow>> realisations, StructureLag[] lags)
    {
        (this.surface, width) = (surface, surface.Data.Width);
        IReadOnlyList<double> times = surface.Scan.Times;
        stretches = Math.Clamp(width / NarrowestStretch, 4, MostStretches);
        int spans = Math.Min(MostSpans, Math.Max(times.Count - 1, realisations.Count));

        // The longest window is half a stretch.
        Octaves = Math.Max(Enumerable.Range(0, MostOctaves).Count(octave => 4 * Window(octave) <= Stretch), 2);
        Windows = new(stretches, spans, Octaves + 1);
        Products = Array.ConvertAll(lags, _ => new RoadMeans(stretches, spans, StructureLag.Points));
        Densities = new(1, spans, 1);
        Flow = new(width, spans);

        double cells = (double)realisations.Count * times.Count * width;
        int stride = (int)Math.Max(Math.Min(cells / CellsSampled, times.Count / (2 * spans)), 1);
        double[] surplus = new double[width + 1];
        double[][] origins = Array.ConvertAll(lags, _ => new double[width + 1]);
        foreach ((int realisation, IEnumerable<RoadRow> rows) in realisations.Index())
        {
            double first = 0;
            foreach ((int row, RoadRow road) in rows.Index())
            {
                int span = times.Count == 1
                    ? realisation % spans
                    : (int)((long)spans * Math.Max(row - 1, 0) / (times.Count - 1));
                double cars = road.Cars.Sum();
                first = row == 0 ? cars : first;
                KeepsCars &= cars == first;
                Densities.Add(0, span, 0, cars / width);
                Flow.Add(road, span, row == 0 ? 0 : times[row] - times[row - 1]);

                double density = cars / width;
                for (int cell = 0; cell < width; cell++)
                    surplus[cell + 1] = surplus[cell] + (road.Cars[cell] - density);
                if (row % stride == 0)
                    AddWindows(surplus, row, span);
                foreach ((int index, StructureLag lag) in lags.Index())
                {
                    int every = Math.Max(lag.Rows, stride);
                    double[] earlier = lag.Rows == 0 ? surplus : origins[index];
                    if (row >= lag.Rows && (row - lag.Rows) % every == 0)
                        AddProducts(Products[index], lag, earlier, surplus, row - lag.Rows, span);
                    if (row % every == 0)
                        surplus.CopyTo(origins[index], 0);
                }
            }
        }
    }

    /// <summary>Those for which the sum for κ is known.</summary>
    public int Octaves { get; }

    /// <summary>The variance of the cars in a window, for each octave and one more.</summary>
    public RoadMeans Windows { get; }

    /// <summary>For each lag, the covariance of the densities of two bins, at each of its points.</summary>
    public RoadMeans[] Products { get; }

    public RoadMeans Densities { get; }

    public RoadFlow Flow { get; }

    /// <summary>Whether each realisation has the same number of cars throughout.</summary>
    public bool KeepsCars { get; } = true;

    /// <summary>The cells in one of the stretches that give the errors.</summary>
    public int Stretch => width / stretches;

    /// <summary>The cells in the window of an octave.</summary>
    public static int Window(int octave) => 4 << octave;

    private void AddWindows(double[] surplus, int row, int span)
    {
        for (int octave = 0; octave <= Octaves; octave++)
        {
            int length = Window(octave);
            for (int from = 0; from < width; from += length / 4)
            {
                if (Within(surplus, from, length) is { } cars)
                    Windows.Add(StretchOf(from + (length / 2), row), span, octave, cars * cars);
            }
        }
    }

    private void AddProducts(RoadMeans sums, StructureLag lag, double[] earlier, double[] later, int row, int span)
    {
        for (int from = row % lag.Bin; from < width; from += lag.Bin)
        {
            int stretch = StretchOf(from, row);
            double? before = Within(earlier, from, lag.Bin);
            for (int point = 0; point < StructureLag.Points; point++)
            {
                if (before * Within(later, from + lag.Distance(point), lag.Bin) is { } product)
                    sums.Add(stretch, span, point, product / lag.Bin / lag.Bin);
            }
        }
    }

    /// <summary>The cars in some cells, less their mean. Null if the cells pass an open end.</summary>
    private double? Within(double[] surplus, int from, int length) =>
        from >= 0 && from + length <= width ? surplus[from + length] - surplus[from]
        : surface.Data.IsPeriodic ? surplus[Wrapped(from + length)] - surplus[Wrapped(from)]
        : null;

    private int StretchOf(int cell, int row) =>
        (int)((long)Wrapped(cell - (long)Math.Round(surface.Scan.PlacesPerRow * row)) * stretches / width);

    private int Wrapped(long cell) => (int)(((cell % width) + width) % width);
}
