using Nasch.Samples;

namespace Nasch.Runs.Samples;

/// <summary>Tells samples from the numbers that label them: counters, positions, times and parameters.</summary>
internal static class IndexColumns
{
    /// <summary>Fewer values than this may fall into step by chance, even at a table's edge.</summary>
    public const int FewestAtEdge = 8;

    private const int FewestNamed = 3, FewestInside = 30;

    // In steps. An axis is printed with few digits.
    private const double Tolerance = 0.2;

    private static readonly string[] Names =
        ["t", "time", "step", "x", "site", "position", "i", "index", "id", "row", "run", "seed", "sample", "bin"];

    /// <summary>The places of the table's columns that are no samples.</summary>
    /// <param name="table">The columns.</param>
    /// <param name="names">The name of each, or "".</param>
    public static int[] Of(SampleTable table, string[] names)
    {
        int[] all = [.. Enumerable.Range(0, table.Width)];
        bool[] found = [.. all.Select(column => Labels(table.Column(column), names[column], column == 0))];

        // Times may be uneven. No other column rises throughout, unless the samples grow or are sorted.
        found[0] |= table.Height >= FewestAtEdge && table.Width > 2 && IsMonotonic(table.Column(0))
            && !all.Skip(1).Any(column => !found[column] && IsMonotonic(table.Column(column)));
        return table.Height >= FewestInside
            ? [.. all.Where(column => found[column])]
            : [.. all.TakeWhile(i => found[i]).Union(Enumerable.Reverse(all).TakeWhile(i => found[i])).Order()];
    }

    /// <summary>Whether the first row holds the places of the columns, as a header of numbers does.</summary>
    public static bool HeadsColumns(SampleTable table) =>
        table.Height > 1 && table.Width >= FewestAtEdge && IsAxis(table.Cells[..table.Width]);

    /// <summary>Whether the values advance in even steps or ratios, perhaps resting or starting again evenly.</summary>
    public static bool IsAxis(double[] values) =>
        Advances(values) || (values.All(value => value > 0) && Advances(Array.ConvertAll(values, Math.Log)));

    /// <summary>Whether a column is an axis, or rises under the name of one.</summary>
    public static bool IsIndex(double[] values, string name, bool first) =>
        (values.Length >= FewestAtEdge && IsAxis(values))
        || (first && values.Length >= FewestNamed
            && (values.Select((value, row) => value - row).Distinct().ToArray() is [0 or 1]
                || (Names.Contains(Spelling.Fold(name.Split('(', '[')[0])) && IsMonotonic(values))));

    // A header of numbers puts something else in the corner.
    private static bool Labels(double[] values, string name, bool first) =>
        IsIndex(values, name, first) || (first && values.Length > FewestAtEdge && IsAxis(values[1..]))
        || (values.Length >= 2 * FewestAtEdge && values.All(value => value == values[0]));

    private static bool IsMonotonic(double[] values) =>
        values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second)
        || values.Zip(values.Skip(1)).All(pair => pair.First > pair.Second);

    private static bool Advances(double[] values)
    {
        int rest = Array.FindIndex(values, value => value != values[0]);
        if (rest < 1 || (values.Length % rest != 0 && values.Length < FewestNamed * rest))
            return false;

        int levels = 2;
        while (levels * rest < values.Length && values[levels * rest] != values[0])
            levels++;
        if (levels == 2 && values.Length is > 2 and < FewestInside)
            return false;
        double step = (values[(levels - 1) * rest] - values[0]) / (levels - 1);
        return values.Index().All(at =>
            Math.Abs(at.Item - values[0] - (step * (at.Index / rest % levels))) < Tolerance * Math.Abs(step));
    }
}
