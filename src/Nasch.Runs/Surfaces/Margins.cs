using System.Text.RegularExpressions;
using Nasch.Runs.Arrays;
using Nasch.Runs.Input;
using Nasch.Runs.Tables;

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
        Role RoleOf(int column) => request.TimesName is not { } wanted ? Roles.Of(names[column])
            : Spelling.Fold(wanted) == Spelling.Fold(names[column]) ? Role.Time
            : Roles.Of(names[column]) is var role && role == Role.Time ? Role.Aside : role;
        bool IsApart(int column) => table.TextColumns.Contains(column)
            || (patterns[column] != usual && (2 * alike > names.Length || RoleOf(column) != Role.Unknown));
        int[] all = [.. Enumerable.Range(0, names.Length)];
        int before = all.TakeWhile(IsApart).Count(), end = names.Length - Enumerable.Reverse(all[before..]).TakeWhile(IsApart).Count();
        if (before == end || table.TextColumns.Any(column => column >= before && column < end))
            throw new LayoutException("has columns of text among its columns of numbers.");

        Coordinate Label(int column)
        {
            NamedArray line = table.Line(0, column);
            string title = names[column].Length > 0 ? $"the column {InputFile.Quote(names[column])}" : $"column {column + 1}";
            return new(title, RoleOf(column), table.TextColumns.Contains(column) && RoleOf(column) == Role.Time ? line with { Element = Element.Text } : line, 0);
        }

        IEnumerable<Coordinate> labels = all[..before].Concat(all[end..]).OrderBy(column => Roles.Counts(names[column])).Select(Label);
        NamedArray data = table.View(Box.Whole(table.Shape).With(1, before, end - before), 0, 1);
        return grid with { Values = data, Coordinates = [.. labels, .. Header(names[before..end], usual), .. grid.Coordinates] };
    }

    /// <summary>Takes off the lines that rise and lie far from the data. This needs no knowledge of the axes.</summary>
    public static Grid ByDistance(Grid grid) => grid.Values.Shape.Length != 2
        ? grid
        : Peel(Peel(grid, 1, 0, Band, IsDistant), 0, 1, Band, IsDistant);

    /// <summary>
    /// Takes off times that look like heights, as they do if the surface grows by about one in a unit of time. They
    /// lack the noise. A row of places is not sought in this way, since a tilted flat start has none either.
    /// </summary>
    public static Grid ByRegularity(Grid grid, int time, int place) => Peel(grid, time, place, LinesSeen, IsRegular);

    /// <summary>Whether the values rise or fall throughout. They may begin again, for another realisation.</summary>
    public static bool Advances(double[] values)
    {
        int period = Array.IndexOf(values, values[0], 1) is > 0 and var again ? again : values.Length;
        int sign = values.Length > 1 ? values[1].CompareTo(values[0]) : 0;
        bool Fits(int at) => at < period ? Math.Sign(values[at].CompareTo(values[at - 1])) == sign : values[at] == values[at - period];
        return period >= Math.Min(values.Length, Nasch.Surfaces.SurfaceScan.FewestRows) && values.Length > 2 && sign != 0
            && Enumerable.Range(1, values.Length - 1).All(Fits);
    }

    private static IEnumerable<Coordinate> Header(string[] names, string pattern)
    {
        if (pattern.AsSpan().Count('#') != 1)
            yield break;
        double[] numbers = Array.ConvertAll(names, name => NumberText.Parse(Number().Match(name).Value.Replace(',', '.'), DecimalMark.Point));
        string[] words = Letters().Matches(pattern).Select(word => word.Value).ToArray();
        Role role = words.Select(Roles.Of).Where(one => one is Role.Time or Role.Place or Role.Car or Role.Run).FirstOrDefault();
        if (Advances(numbers))
            yield return new("the header", role, FlatArray.Of(numbers, numbers.Length), 1);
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
            int depth = 1 + Array.FindLastIndex(all[..deepest], line => line.Length > 3 && Advances(line) && isLabel(line, all[deepest..]));
            if (depth == 0)
                continue;

            Coordinate Label(int inward)
            {
                int index = isFirst ? inward : lines - 1 - inward;
                string kind = across == 0 ? "row" : "column";
                string title = inward == 0 ? $"the {(isFirst ? "first" : "last")} {kind}" : $"{kind} {index + 1}";
                NamedArray line = data.View(first.With(along, 0, data.Shape[along]).With(across, index, 1), along);
                return new(title, Role.Unknown, line, along);
            }

            Coordinate Shortened(Coordinate label) => label.Axis != across ? label : new(
                label.Title, label.Role, label.Values.View(new([isFirst ? depth : 0], [lines - depth]), 0), across);
            Box rest = Box.Whole(data.Shape).With(across, isFirst ? depth : 0, lines - depth);
            grid = grid with
            {
                Values = data.View(rest, [.. Enumerable.Range(0, data.Shape.Length)]),
                Coordinates = [.. grid.Coordinates.Select(Shortened), .. Enumerable.Range(0, depth).Select(Label)],
            };
        }

        return grid;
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

        return data.Max(other => Apart(line, other)) > Distant * data.Max(other => Apart(data[0], other));
    }

    private static bool IsRegular(double[] line, double[][] data)
    {
        static double[] Steps(double[] values) => [.. values.Zip(values.Skip(1), (from, to) => to - from)];
        static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Select(value => value * value).DefaultIfEmpty().Average());
        double[][] others = [.. data.Where(other => other.All(double.IsFinite)).Select(Steps)];
        double[] own = Steps(line);
        if (others is [])
            return true;
        double sameWay = others.Average(steps => steps.Count(step => step * own[0] > 0)) / own.Length;
        if (Math.Pow(sameWay, own.Length) < Unlikely && !data.Any(Advances))
            return true;

        // A line's steps against even ones, and against those of the mean height, in units of the data's scatter.
        double[] mean = [.. own.Select((_, at) => others.Average(steps => steps[at]))];
        double[] scatter = [.. own.Select((_, at) => Rms(others.Select(steps => steps[at] - mean[at])))];
        double Noise(double[] steps, double[] shape)
        {
            double scale = steps.Sum() / shape.Sum();
            return Rms(steps.Select((step, at) => ((step / scale) - shape[at]) / scatter[at]).Where(double.IsFinite));
        }

        double Unevenness(double[] steps) => Rms(steps.Select(step => (step / steps[0]) - 1));
        bool StandsOut(Func<double[], double> measure)
        {
            double[] usual = [.. others.Select(measure).Select(value => double.IsNaN(value) ? double.MaxValue : value).Order()];
            return Regular * measure(own) < usual[usual.Length / 2] && 2 * measure(own) < usual[0];
        }

        return StandsOut(Unevenness) || StandsOut(steps => Noise(steps, mean));
    }

    [GeneratedRegex(@"(?:(?<![\w.])-)?[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();
}
