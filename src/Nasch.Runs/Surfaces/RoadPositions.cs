using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>
/// Rows that hold the position of each car, as the cars in each cell. A gap is a car that is not on the road. The cells
/// are those of the positions' own lattice. If they have none, a cell is half of the mean headway.
/// </summary>
internal sealed class RoadPositions
{
    private const int ValuesSeen = 1 << 18;

    // The ends of a ring show if so many cars stopped in each cell, on average. One is then missed once in e¹⁰.
    private const double FewestVisits = 10, Rounding = 1e-3;

    private readonly double first, ring;
    private readonly bool followsCars;

    /// <param name="realisations">All of them, so that they share their cells.</param>
    /// <param name="request">The flags.</param>
    /// <param name="hasNames">Whether a column is known to stay with one car.</param>
    public RoadPositions(IReadOnlyList<IEnumerable<double[]>> realisations, DataRequest request, bool hasNames)
    {
        var survey = new Survey(realisations);
        double range = survey.Most - survey.Least;
        if (!(range > 0))
            throw new LayoutException("holds no cars in different positions.");
        double? lattice = LatticeOf(survey.Seen);
        bool wraps = hasNames && survey.LongestMove > range / 2;
        ring = request.RingLength ?? (wraps || request.IsPeriodic ? RingOf(survey, lattice, wraps) : double.NaN);
        if (wraps && range >= ring * (1 + Rounding))
        {
            throw new LayoutException(
                Words.Of($"has positions that wrap and lie up to {range} apart, which is more than --ring-length."));
        }

        if (wraps && ring - survey.LongestMove > ring / 4)
        {
            throw new LayoutException(
                Words.Of($"has positions that wrap after about {range}, which is far less than --ring-length."));
        }

        double wanted = lattice ?? (double.IsNaN(ring) ? range : ring) / (2.0 * survey.MostCars);
        double cells = double.IsNaN(ring) ? Math.Round(range / wanted) + 1 : Math.Round(ring / wanted);
        Width = cells <= Coordinate.Longest
            ? (int)cells
            : throw new LayoutException(
                Words.Of($"has positions that span {cells} cells, and the limit is {Coordinate.Longest}."));
        Cell = double.IsNaN(ring) ? wanted : ring / cells;

        // A ring's cells count from 0, or from 1 if its length is a position too.
        bool countsFromZero =
            double.IsFinite(ring) && !(survey.Least > 0 && Math.Abs(survey.Most - ring) < Rounding * Cell);
        first = countsFromZero ? Math.IEEERemainder(survey.Least, Cell) : survey.Least;

        // Where each row is sorted, a car that wraps moves all the others on by a column.
        followsCars = hasNames && !(survey.AreSorted && survey.MovesBothWays);
    }

    public int Width { get; }

    /// <summary>The length of a cell, in the unit of the positions.</summary>
    public double Cell { get; }

    public string Description =>
        double.IsNaN(ring) ? "the positions of cars" : Words.Of($"the positions of cars on a ring of length {ring:G9}");

    public IEnumerable<RoadRow> Cells(IEnumerable<double[]> rows)
    {
        double[] cells = new double[Width];
        double[]? before = null;
        foreach (double[] positions in rows)
        {
            Array.Clear(cells);
            (double driven, int followed, int cars) = (0, 0, 0);
            for (int car = 0; car < positions.Length; car++)
            {
                if (!double.IsFinite(positions[car]))
                    continue;
                cars++;
                cells[(int)(((Math.Round((positions[car] - first) / Cell) % Width) + Width) % Width)]++;
                double move = followsCars && before is not null ? positions[car] - before[car] : double.NaN;
                if (double.IsNaN(move))
                    continue;
                move = double.IsNaN(ring) ? move : Math.IEEERemainder(move, ring);

                // A move of half the ring cannot be told from one the other way.
                driven += Math.Abs(move) > ring / 4 ? double.NaN : move;
                followed++;
            }

            before ??= new double[positions.Length];
            positions.CopyTo(before, 0);
            yield return new(cells) { Driven = driven / followed * cars / Cell };
        }
    }

    private static double? LatticeOf(IEnumerable<double> seen)
    {
        double[] places = [.. seen.Order()];
        double smallest = places.Zip(places.Skip(1), (from, to) => to - from).DefaultIfEmpty(1).Min();
        double span = places[^1] - places[0], step = span / Math.Round(span / smallest);
        bool Fits(double cell) =>
            places.All(place => Math.Abs(Math.IEEERemainder(place - places[0], cell)) <= Rounding * cell);
        return span / step <= Coordinate.Longest && Fits(step) ? step : places.All(double.IsInteger) ? 1 : null;
    }

    private static double RingOf(Survey survey, double? lattice, bool wraps)
    {
        double length = survey.Most - survey.Least + (lattice ?? double.NaN);
        double visits = survey.Moves * (lattice ?? 0) / length;
        return visits >= FewestVisits && survey.Least <= lattice
            && (wraps || Math.Min(survey.AtLeast, survey.AtMost) >= visits / 4)
            ? length
            : throw new LayoutException(
                $"holds positions {(wraps ? "that wrap round" : "on")} a ring, and they do not show its length. Give "
                + "--ring-length.");
    }

    /// <summary>A reading of all positions.</summary>
    private sealed class Survey
    {
        private bool movesUp, movesDown;
        private long count;

        public Survey(IEnumerable<IEnumerable<double[]>> realisations)
        {
            foreach (IEnumerable<double[]> rows in realisations)
            {
                double[]? before = null;
                foreach (double[] positions in rows)
                {
                    Add(positions, before);
                    before ??= new double[positions.Length];
                    positions.CopyTo(before, 0);
                }
            }
        }

        public HashSet<double> Seen { get; } = [];

        public double Least { get; private set; } = double.PositiveInfinity;

        public double Most { get; private set; } = double.NegativeInfinity;

        /// <summary>How often a car was at the least position.</summary>
        public long AtLeast { get; private set; }

        public long AtMost { get; private set; }

        /// <summary>How often a car came to a new place.</summary>
        public long Moves { get; private set; }

        public int MostCars { get; private set; }

        public double LongestMove { get; private set; }

        public bool AreSorted { get; private set; } = true;

        public bool MovesBothWays => movesUp && movesDown;

        private void Add(double[] positions, double[]? before)
        {
            int cars = 0;
            for (int car = 0; car < positions.Length; car++)
            {
                double position = positions[car];
                if (!double.IsFinite(position))
                    continue;
                cars++;
                if (count++ < ValuesSeen)
                    Seen.Add(position);
                (Least, AtLeast) = position < Least ? (position, 1) : (Least, AtLeast + (position == Least ? 1 : 0));
                (Most, AtMost) = position > Most ? (position, 1) : (Most, AtMost + (position == Most ? 1 : 0));
                AreSorted &= car == 0 || !(position < positions[car - 1]);
                double move = before is null ? 0 : position - before[car];
                LongestMove = Math.Abs(move) > LongestMove ? Math.Abs(move) : LongestMove;
                Moves += move == 0 ? 0 : 1;
                movesUp |= move > 0;
                movesDown |= move < 0;
            }

            MostCars = Math.Max(MostCars, cars);
        }
    }
}
