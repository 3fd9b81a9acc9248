using System.Runtime.CompilerServices;

namespace Nasch.Surfaces;

/// <summary>A recorded road at one time.</summary>
/// <param name="Cars">The number in each cell. It is good until the next row is asked for.</param>
internal sealed record RoadRow(double[] Cars)
{
    /// <summary>The cells that all cars have driven since the row before, if single cars are followed.</summary>
    public double Driven { get; init; } = double.NaN;

    /// <summary>The sum of the cars' speeds, if they are recorded.</summary>
    public double Speeds { get; init; } = double.NaN;
}

/// <summary>
/// The flow of a recorded road, in each span of time. Two rows of cells fix the cars that crossed each bond between
/// them, but for a number that is the same at all bonds. If cars go one way and some bond was not crossed, that is
/// fixed too. Where the rows are too far apart to show this, the flow takes followed cars or their speeds.
/// </summary>
internal sealed class RoadFlow(int width, int spans)
{
    // Where cars move one at a time, the least crossings are none if so many bonds have them, and far fewer have the
    // most.
    private const double IdleShare = 0.25, Lopsided = 5;

    private readonly double[] before = new double[width], crossed = new double[width];
    private readonly double[] durations = new double[spans], driven = new double[spans], speeds = new double[spans];
    private readonly Direction rightwards = new(spans), leftwards = new(spans);

    /// <summary>Cars per unit of time, positive towards later cells. Null if the rows do not show it.</summary>
    public double[]? BySpan =>
        Cells?.Zip(durations).Where(span => span.Second > 0).Select(span => span.First / span.Second / width).ToArray();

    /// <summary>The same over all spans, which may differ by a row.</summary>
    public double Mean => (Cells?.Sum() ?? double.NaN) / durations.Sum() / width;

    /// <summary>Those that were driven in each span, by the most exact way that the rows allow.</summary>
    private double[]? Cells
    {
        get
        {
            Direction? way = new[] { rightwards, leftwards }.Where(one => one.IsPossible)
                .MinBy(one => (!one.IsParallel, one.LongestMove));
            return new[] { driven, way?.Driven, speeds }.FirstOrDefault(sums => sums?.All(double.IsFinite) == true);
        }
    }

    /// <param name="row">The next of a realisation.</param>
    /// <param name="span">The span of time that it ends in.</param>
    /// <param name="duration">The time since the row before, or 0 for the first.</param>
    public void Add(RoadRow row, int span, double duration)
    {
        if (duration > 0)
        {
            durations[span] += duration;
            driven[span] += row.Driven;
            speeds[span] += row.Speeds * duration;
            if (rightwards.IsPossible || leftwards.IsPossible)
                Cross(row.Cars, span);
        }

        row.Cars.CopyTo(before, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cross(double[] after, int span)
    {
        (double sum, double least, double most) = (0, double.MaxValue, double.MinValue);
        for (int cell = 0; cell < width; cell++)
        {
            crossed[cell] = sum += before[cell] - after[cell];
            least = sum < least ? sum : least;
            most = sum > most ? sum : most;
        }

        (Direction Way, double, double)[] readings = [(rightwards, least, most), (leftwards, most, least)];
        foreach ((Direction way, double none, double busiest) in readings.Where(one => one.Way.IsPossible))
        {
            (double total, int move, bool passesStandingCar) = (0, 0, false);
            for (int cell = 0; cell < width; cell++)
            {
                total += crossed[cell] - none;
                move = crossed[cell] == none ? 0 : move + 1;
                way.LongestMove = Math.Max(way.LongestMove, move);
                passesStandingCar |= move > 0 && before[cell] > 0 && after[cell] > 0;
            }

            // In one parallel step no bond is crossed twice, and no car enters a cell that was taken.
            way.IsParallel &= most - least <= 1 && !passesStandingCar;
            int idle = crossed.AsSpan().Count(none);
            way.IsSequential &= idle >= IdleShare * width
                && (most == least || idle > (most - least > 1 ? Lopsided : 1) * crossed.AsSpan().Count(busiest));
            way.Driven[span] += total;
        }
    }

    /// <summary>What follows if all cars go one way.</summary>
    private sealed class Direction(int spans)
    {
        public bool IsParallel { get; set; } = true;

        public bool IsSequential { get; set; } = true;

        public bool IsPossible => IsParallel || IsSequential;

        /// <summary>Where no car ever stands, both ways are possible. The wrong one has cars jump whole gaps.</summary>
        public int LongestMove { get; set; }

        public double[] Driven { get; } = new double[spans];
    }
}
