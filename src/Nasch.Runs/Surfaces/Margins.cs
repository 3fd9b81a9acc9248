using System.Text.RegularExpressions;
using Nasch.Runs.Arrays;
using Nasch.Runs.Tables;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>
/// The rows and columns at the edges of a table that label the data, and are none of it: times, places, row numbers
/// and means. They show by their names, or by rising throughout in a way that the data beside them do not.
/// </summary>
internal static partial class Margins
{
    /// <summary>At each edge, at most so many lines are labels with no name.</summary>
    public const int Deepest = 3;

    private const int Band = 9, LinesSeen = 256, ValuesSeen = 512;

    // A label is so many times further from the data than they are from each other, or so many times more regular.
    private const double Distant = 5, Regular = 6, Unlikely = 1e-6;

    // Even steps differ by this share when they are printed with few digits.
    private const double Printed = 0.01;

    /// <summary>Takes off the columns that the header sets apart, and makes labels of a header of numbers.</summary>
    public static Grid ByName(Grid grid, DataRequest request)
    {
        NamedArray table = grid.Values;
        string[] names = table.ColumnNames;
        if (names is [])
            return grid;

        // The data's own columns are named alike, but for a number.
        string[] patterns = Array.ConvertAll(names, name => Number().Replace(name, "#"));
        (string usual, int alike) = patterns.CountBy(pattern => pattern).MaxBy(same => same.Value);
        Role RoleOf(int column) => request.RoleOf(
            Roles.Of(names[column]),
            request.TimesName is { } wanted && Spelling.Fold(wanted) == Spelling.Fold(names[column]));
        bool IsApart(int column) => table.TextColumns.Contains(column)
            || (patterns[column] != usual && (2 * alike > names.Length || RoleOf(column) != Role.Unknown));
        int[] all = [.. Enumerable.Range(0, names.Length)];
        int before = all.TakeWhile(IsApart).Count();
        int end = names.Length - Enumerable.Reverse(all[before..]).TakeWhile(IsApart).Count();
        if (before == end || table.TextColumns.Any(column => column >= before && column < end))
            throw new LayoutException("has columns of text among its columns of numbers.");

        Coordinate Label(int column)
        {
            // The index of a pandas table may number the rows or hold their times, as may a column with no name.
            Role role = RoleOf(column) == Role.Aside && names[column] == "index" ? Role.Unknown : RoleOf(column);
            NamedArray line = table.Line(0, column);
            if (table.TextColumns.Contains(column) && role is Role.Time or Role.Place or Role.Unknown)
                line = line with { Element = Element.Text };
            return new(Column.TitleOf(names[column], column + 1), role, line, 0) { IsMargin = true };
        }

        int[] apart = [.. all[..before].Concat(all[end..]).OrderBy(column => Roles.Counts(names[column]))];
        return grid with
        {
            Values = table.View(Box.Whole(table.Shape).With(1, before, end - before), 0, 1),
            Coordinates = [.. apart.Select(Label), .. Header(names[before..end], usual), .. grid.Coordinates],
        };
    }

    /// <summary>
    /// Takes off the lines that rise and lie far from the data, or repeat exactly, or meet in an empty corner as an
    /// index and a header do. This needs no knowledge of the axes.
    /// </summary>
    public static Grid ByDistance(Grid grid)
    {
        if (grid.Values.Shape.Length != 2)
            return grid;
        double[] Edge(int along) =>
            grid.Values.Line(along, 0).Read(Box.Whole([Math.Min(grid.Values.Written[along], ValuesSeen)]));
        if (Edge(1) is [double.NaN, .. var header] && Advances(header) && Advances(Edge(0)[1..]))
            grid = Without(Without(grid, 1, 0, isFirst: true, 1), 0, 1, isFirst: true, 1);
        static bool IsLabel(double[] line, double[][] data) =>
            (PeriodOf(line) < line.Length && !data.Any(Advances)) || IsDistant(line, data) || IsRuler(line, data);
        return Peel(Peel(grid, 1, 0, Band, IsLabel), 0, 1, Band, IsLabel);
    }

    /// <summary>
    /// Takes off times that look like heights, as they do if the surface grows by about one in a unit of time. They
    /// lack the noise. A row of places is not sought in this way, since a tilted flat start has none either.
    /// </summary>
    public static Grid ByRegularity(Grid grid, int time, int place) => Peel(grid, time, place, LinesSeen, IsRegular);

    /// <summary>Whether the values rise or fall throughout. They may begin again, for another realisation.</summary>
    public static bool Advances(double[] values)
    {
        if (values.Length < 3 || !values.All(double.IsFinite))
            return false;
        int period = PeriodOf(values), restarts = period < values.Length ? 1 : 0;
        int[] signs = [.. values.Zip(values.Skip(1), (from, to) => Math.Sign(to - from)).Take(period)];
        return period >= Math.Min(values.Length, SurfaceScan.FewestRows) && !signs.Contains(0)
            && Math.Abs(signs.Sum()) == signs.Length - (2 * restarts)
            && values.AsSpan(period).SequenceEqual(values.AsSpan(..^period));
    }

    /// <summary>After how many values the first comes again, or else their number.</summary>
    public static int PeriodOf(double[] values) =>
        Array.IndexOf(values, values[0], 1) is > 0 and var again ? again : values.Length;

    private static IEnumerable<Coordinate> Header(string[] names, string pattern)
    {
        if (pattern.AsSpan().Count('#') != 1 || names.Length < SurfaceScan.FewestRows)
            yield break;
        static double NumberIn(string name) =>
            NumberText.Parse(Number().Match(name).Value.Replace(',', '.'), DecimalMark.Point);
        double[] numbers = Array.ConvertAll(names, NumberIn);
        Role role = Letters().Matches(pattern).Select(word => Roles.Of(word.Value)).FirstOrDefault(Roles.IsAxis);
        if (Advances(numbers))
            yield return new("the header", role, FlatArray.Of(numbers, numbers.Length), 1);
        else if (role is not (Role.Run or Role.Car) && numbers.Distinct().Count() == numbers.Length)
            throw new LayoutException("has columns that are not in the order of the numbers in their names.");
    }

    /// <param name="grid">The data.</param>
    /// <param name="along">The axis along which the lines run.</param>
    /// <param name="across">The axis at whose ends they are sought.</param>
    /// <param name="band">How many lines from each end are looked at.</param>
    /// <param name="isLabel">Judges a line, beside those that lie further in.</param>
    private static Grid Peel(Grid grid, int along, int across, int band, Func<double[], double[][], bool> isLabel)
    {
        foreach (bool isFirst in new[] { true, false })
        {
            NamedArray data = grid.Values;
            (int length, int lines) = (data.Written[along], data.Shape[across]);
            int seen = Math.Min(band, lines), deepest = Math.Min(Deepest, seen - (Band - Deepest));

            // The other edge may hold labels too, so the corners are left out.
            int corner = length >= 2 * Band ? Deepest : 1, count = Math.Min(length - (2 * corner), ValuesSeen);
            if (deepest < 1 || count < 4)
                return grid;
            Box first = Box.Whole([.. data.Shape.Select(_ => 1)]);
            Box box = first.With(along, corner, count).With(across, isFirst ? 0 : lines - seen, seen);
            double[][] all = [.. data.View(box, across, along).ReadAll().Chunk(count)];
            all = Written(isFirst ? all : [.. Enumerable.Reverse(all)]);
            int depth = 1 + Array.FindLastIndex(
                all[..deepest], line => line.Length > 3 && Advances(line) && isLabel(line, all[deepest..]));
            grid = depth == 0 ? grid : Without(grid, along, across, isFirst, depth);
        }

        return grid;
    }

    /// <summary>Makes labels of so many lines at one edge.</summary>
    private static Grid Without(Grid grid, int along, int across, bool isFirst, int depth)
    {
        NamedArray data = grid.Values;
        int lines = data.Shape[across], start = isFirst ? depth : 0;
        Coordinate Label(int inward)
        {
            int index = isFirst ? inward : lines - 1 - inward;
            string kind = across == 0 ? "row" : "column";
            string title = inward == 0 ? $"the {(isFirst ? "first" : "last")} {kind}" : $"{kind} {index + 1}";
            Box line =
                Box.Whole([.. data.Shape.Select(_ => 1)]).With(along, 0, data.Shape[along]).With(across, index, 1);
            return new(title, Role.Unknown, data.View(line, along), along) { IsMargin = true };
        }

        Coordinate Shortened(Coordinate label) => label.Axis != across
            ? label
            : new(label.Title, label.Role, label.Values.View(new([start], [lines - depth]), 0), across)
            {
                IsMargin = label.IsMargin,
            };
        Box rest = Box.Whole(data.Shape).With(across, start, lines - depth);
        return grid with
        {
            Values = data.View(rest, [.. Enumerable.Range(0, data.Shape.Length)]),
            Coordinates = [.. grid.Coordinates.Select(Shortened), .. Enumerable.Range(0, depth).Select(Label)],
        };
    }

    /// <summary>Without the end at which the data were never written.</summary>
    private static double[][] Written(double[][] lines)
    {
        bool IsWritten(int at) => lines.Skip(Deepest).Any(line => double.IsFinite(line[at]) && line[at] != 0);
        int end = 1 + Enumerable.Range(0, lines[0].Length).LastOrDefault(IsWritten, lines[0].Length - 1);
        return Array.ConvertAll(lines, line => line[..end]);
    }

    private static bool IsDistant(double[] line, double[][] data)
    {
        // A quantile, since positions jump where they wrap.
        static double Apart(double[] one, double[] other)
        {
            double[] gaps = [.. one.Zip(other, (a, b) => a - b).Where(double.IsFinite).Order()];
            return gaps is [] ? 0 : gaps[gaps.Length * 4 / 5] - gaps[gaps.Length / 5];
        }

        // Where each row of positions is sorted, a car that wraps moves all the others on by a place.
        int most = data.All(Advances) ? Math.Min(Band, line.Length / 4) : 0;
        double Nearest(double[] other) => Enumerable.Range(0, most + 1)
            .Min(shift => Math.Min(Apart(line[shift..], other), Apart(line, other[shift..])));
        return data.Max(Nearest) > Distant * data.Max(other => Apart(data[0], other));
    }

    /// <summary>Whether it has even steps, at a slope that the data do not share as they would a tilt.</summary>
    private static bool IsRuler(double[] line, double[][] data) => Unevenness(line) < Printed
        && !data.Any(other => Math.Abs(((other[^1] - other[0]) / (line[^1] - line[0])) - 1) < 0.5);

    private static bool IsRegular(double[] line, double[][] data)
    {
        double[][] others = Array.FindAll(data, other => other.All(double.IsFinite));
        if (others is [] || (line.All(double.IsInteger) && !others.Any(other => other.All(double.IsInteger))))
            return true;
        double[][] steps = Array.ConvertAll(others, Steps);
        double[] own = Steps(line);
        double sameWay = steps.Average(each => each.Count(step => step * own[0] > 0)) / own.Length;
        if (Math.Pow(sameWay, own.Length) < Unlikely && !data.Any(Advances))
            return true;

        // A line's steps against those of the mean height, in units of the data's scatter.
        double[] mean = [.. own.Select((_, at) => steps.Average(each => each[at]))];
        double[] scatter = [.. own.Select((_, at) => Rms(steps.Select(each => each[at] - mean[at])))];
        double Noise(double[] values)
        {
            double scale = (values[^1] - values[0]) / mean.Sum();
            return Rms(
                Steps(values).Select((step, at) => ((step / scale) - mean[at]) / scatter[at]).Where(double.IsFinite));
        }

        // Times that grow by a factor are often rounded, which matters less for the later ones.
        static double OfRatios(double[] values) =>
            Unevenness(Array.ConvertAll(values[Math.Max(values.Length - 8, 0)..], Math.Log));
        bool StandsOut(Func<double[], double> measure)
        {
            double[] usual =
                [.. others.Select(measure).Select(value => double.IsNaN(value) ? double.MaxValue : value).Order()];
            return Regular * measure(line) < usual[usual.Length / 2] && 2 * measure(line) < usual[0];
        }

        return StandsOut(Unevenness) || StandsOut(OfRatios) || StandsOut(Noise);
    }

    private static double Unevenness(double[] values) =>
        Rms(Steps(values).Select(step => (step / (values[1] - values[0])) - 1));

    private static double[] Steps(double[] values) => [.. values.Zip(values.Skip(1), (from, to) => to - from)];

    private static double Rms(IEnumerable<double> values) =>
        Math.Sqrt(values.Select(value => value * value).DefaultIfEmpty(double.NaN).Average());

    [GeneratedRegex(@"(?:(?<![\w.])-)?[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();
}
