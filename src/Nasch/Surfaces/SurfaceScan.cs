namespace Nasch.Surfaces;

/// <summary>The first reading of the data: its rows, its tilt, how it began, and how fast its patterns drift.</summary>
internal sealed class SurfaceScan
{
    public const int FewestRows = 8, FewestPlaces = 32;

    // A line is a tilt if it rises by this many times what is left of the heights. A random walk's rarely does by half.
    private const double ClearTilt = 20;

    // A surface is rough already if a row changes it by under this share of its variance. Within that change the
    // characteristic is followed too, from at most so many origins.
    private const double SmallChange = 0.15;
    private const int MostOrigins = 64;

    // Shifts up to this many places in a row are all tried, if the search from no shift has found none that fits.
    private const int FastestPattern = 32;

    // The change from row to row is followed in so many rows and places.
    private const int ChangesSeen = 4096;

    private readonly SurfaceData data;
    private readonly List<(int Rows, int Shift)> drifts = [];
    private readonly List<double> changes = [];
    private readonly double[] previous;
    private int roughStarts;

    public SurfaceScan(SurfaceData data)
    {
        this.data = data;
        previous = new double[Math.Min(data.Width, ChangesSeen)];
        if (data.Width < FewestPlaces)
        {
            throw new SurfaceException(
                0,
                $"has {Plural.Of(data.Width, "place")} in a row, and the analysis needs {FewestPlaces}. A row is one "
                + "time.");
        }

        int rows = 0;
        for (int realisation = 0; realisation < data.Realisations.Count; realisation++)
        {
            int count = Read(realisation);
            if (count < FewestRows && data.HasTime)
            {
                throw new SurfaceException(
                    realisation,
                    $"has {Plural.Of(count, "time")}, and the analysis needs {FewestRows}. If its rows are independent "
                    + "surfaces, give --time-axis none.");
            }

            rows = realisation == 0 || count == rows
                ? count
                : throw new SurfaceException(realisation, $"has {count} times, but the first realisation has {rows}.");
        }

        IReadOnlyList<double>? given = data.HasTime ? Checked(data.Times, rows) : null;
        double Step(int row) => given![row + 1] - given[row];
        bool isEven =
            given is null || Enumerable.Range(1, rows - 2).All(row => Math.Abs((Step(row) / Step(0)) - 1) < 0.01);
        bool isRough = 2 * roughStarts > data.Realisations.Count;
        Start = !data.HasTime
            ? SurfaceStart.Flat
            : data.Start ?? (isEven && isRough ? SurfaceStart.Stationary : SurfaceStart.Flat);
        if (Start == SurfaceStart.Stationary && !isEven)
            throw new SurfaceException(0, "has uneven times, and a stationary surface needs even ones.");
        int first = BeginsSmooth && data.HasTime ? 0 : 1;
        Times = given ?? [.. Enumerable.Range(first, rows).Select(row => row * (data.TimeStep ?? 1))];
        PlacesPerRow = drifts.Sum(drift => (double)drift.Shift) / Math.Max(drifts.Sum(drift => drift.Rows), 1);
    }

    public IReadOnlyList<double> Times { get; }

    public SurfaceStart Start { get; }

    /// <summary>Whether the first row is a straight line, and so is the time 0.</summary>
    public bool BeginsSmooth { get; private set; }

    /// <summary>For each realisation, the slope that is taken out of all its rows.</summary>
    public List<double> Tilts { get; } = [];

    /// <summary>The speed of the characteristic.</summary>
    public double PlacesPerRow { get; }

    /// <summary>Whether the surface seems to begin again within a realisation.</summary>
    public bool Restarts { get; private set; }

    /// <summary>
    /// Whether all the late rows differ clearly more from the one before than any in the middle, as when the times grow
    /// by a factor. The first few steps of a surface may do so a little by themselves.
    /// </summary>
    public bool SpeedsUp => changes.Count is var count and >= FewestRows - 1
        && changes[(3 * count / 4)..].Min()
            > Math.Max(1 + (6.0 / count), 1.2) * changes[(count / 4)..(count / 2)].Max();

    private static IReadOnlyList<double>? Checked(IReadOnlyList<double>? times, int rows)
    {
        if (times is null)
            return null;
        if (times.Count != rows)
        {
            throw new SurfaceException(
                0, $"has {rows} rows, but there {(times.Count == 1 ? "is" : "are")} {Plural.Of(times.Count, "time")}.");
        }

        bool rise = times.Zip(times.Skip(1)).All(pair => pair.First < pair.Second);
        return rise && times[0] >= 0 && double.IsFinite(times[^1])
            ? times
            : throw new SurfaceException(0, "has times that do not rise from 0 or more.");
    }

    private double TiltOf(double[] first)
    {
        double slope = Profiles.Slope(first), ends = (first[^1] - first[0]) / (first.Length - 1);
        double rest = Math.Sqrt(Profiles.Variance(Profiles.Level([.. first], slope)));
        BeginsSmooth |= rest <= 1e-9 * Math.Max(Math.Abs(slope) * first.Length, Math.Abs(first[0]));
        if (!data.IsPeriodic)
            return Math.Abs(slope) * first.Length > ClearTilt * rest ? slope : 0;

        // A tilted ring does not close.
        double steps = Profiles.SquaredDistance(first.AsSpan(1), first.AsSpan(..^1)).Sum / (first.Length - 1);
        return Math.Abs(ends) * first.Length > ClearTilt / 2 * Math.Sqrt(steps) ? ends : 0;
    }

    private void NoteChange(double[] heights, bool isFirst, double[] buffer)
    {
        // A row that is far smoother than the one before, and far further from it than that was from its own.
        const double Smoother = 2, Further = 4;
        if (!isFirst && Profiles.Variance(Profiles.Change(previous, heights, 0, false, buffer)) is > 0 and var change)
        {
            Restarts |= changes.Count >= FewestRows - 1 && change > Further * changes[^4..].Max()
                && Profiles.Variance(previous) > Smoother * Profiles.Variance(heights.AsSpan(0, previous.Length));
            changes.Add(change);
        }

        heights.AsSpan(0, previous.Length).CopyTo(previous);
    }

    private int Read(int realisation)
    {
        double[] origin = new double[data.Width], buffer = new double[data.Width];
        (int row, int originRow, int origins, double roughness) = (0, 0, 0, 0);
        (int Rows, int Shift) drift = default;
        bool follows = data.Start != SurfaceStart.Flat;
        foreach (double[] heights in data.Realisations[realisation])
        {
            int lag = row++ - originRow;
            if (row == 1)
                Tilts.Add(TiltOf(Profiles.Bridged(heights)));
            if (realisation == 0 && row <= ChangesSeen)
                NoteChange(heights, row == 1, buffer);
            if (!follows || !(row == 1 || int.IsPow2(lag)))
                continue;

            Profiles.Level(heights, Tilts[^1]);
            if (row > 1)
            {
                (int shift, double change) = Nearest(origin, heights, 2 * drift.Shift, buffer);

                // Fast cars at nearly even headways give the change a minimum for each headway.
                if (lag == 1 && !data.HasLevels && change >= SmallChange * roughness)
                    (shift, change) = Nearest(origin, heights, 0, buffer, FastestPattern);
                bool isSmall = change < SmallChange * roughness && 4 * Math.Abs(shift) < data.Width;
                roughStarts += row == 2 && isSmall ? 1 : 0;
                if (isSmall)
                {
                    drift = (lag, shift);
                    continue;
                }

                drifts.Add(drift);
                follows = drift.Rows > 0 && ++origins < MostOrigins;
            }

            heights.CopyTo(origin, 0);
            (originRow, drift, roughness) = (row - 1, default, row == 1 ? Profiles.Variance(heights) : roughness);
        }

        drifts.Add(drift);
        return row;
    }

    /// <summary>The shift that changes the heights least, which is the median of the structure function.</summary>
    private (int Shift, double Variance) Nearest(
        double[] earlier, double[] later, int guess, double[] buffer, int reach = 0)
    {
        double At(int shift) => 2 * Math.Abs(shift) > data.Width
            ? double.PositiveInfinity
            : Profiles.Variance(Profiles.Change(earlier, later, shift, data.IsPeriodic, buffer));
        (int best, double least) =
            Enumerable.Range(guess - reach, (2 * reach) + 1).Select(shift => (shift, At(shift))).MinBy(at => at.Item2);
        for (int stride = 1; stride > 0;)
        {
            (int next, double variance) = new[] { best - stride, best + stride }
                .Select(shift => (shift, variance: At(shift))).MinBy(one => one.variance);
            (best, least, stride) = variance < least ? (next, variance, 2 * stride) : (best, least, stride / 2);
        }

        return (best, least);
    }
}
