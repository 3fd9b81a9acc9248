using Nasch.Observables;
using Nasch.Studies;
using PureHDF;

namespace Nasch.Runs.Output;

/// <summary>The sums of one point: a group for each stage, and in each dataset a row for each finished unit.</summary>
internal static class Hdf5Sums
{
    private const string Counts = "/counts", Lowest = "/lowest";

    public static H5Group Of(IEnumerable<Stage> stages)
    {
        var group = new H5Group();
        foreach (Stage stage in stages)
        {
            if (stage.SumsName is { } name && stage.Finished.Count > 0)
                group.Add(name, Of(stage));
        }

        return group;
    }

    private static H5Group Of(Stage stage)
    {
        long[] finished = [.. stage.Results.Index().Where(unit => unit.Item is not null).Select(unit => unit.Index)];
        Sums[] units = Array.ConvertAll(finished, unit => stage.Results[unit]!);
        var group = new H5Group { ["realisation"] = finished };
        group.Attributes["planned"] = (long)stage.Results.Length;
        foreach (IGrouping<string, long> values in stage.Legend.GroupBy(entry => entry.Name, entry => entry.Value))
        {
            object value = values.Count() > 1 ? values.ToArray() : values.First();
            Parent(group, values.Key).Attributes[Leaf(values.Key)] = value;
        }

        foreach (string path in units[0].Arrays.Keys.Where(path => !path.EndsWith(Lowest, StringComparison.Ordinal)))
        {
            H5Group parent = Parent(group, path);
            parent[Leaf(path)] = path.EndsWith(Counts, StringComparison.Ordinal)
                ? AlignedCounts(parent, units, path[..^Counts.Length])
                : Hdf5Table.Of(Array.ConvertAll(units, sums => sums[path]));
        }

        return group;
    }

    // Each unit's histogram has its own range. On a common one, rows can simply be added.
    private static H5Dataset AlignedCounts(H5Group parent, Sums[] units, string name)
    {
        (long lowest, int length) = Histogram.Range(units, name);
        parent.Attributes["lowest"] = lowest;
        return Hdf5Table.Of(Array.ConvertAll(units, sums =>
        {
            long[] row = new long[length];
            sums[name + Counts].CopyTo(row, sums[name + Lowest][0] - lowest);
            return row;
        }));
    }

    private static string Leaf(string path) => path[(path.LastIndexOf('/') + 1)..];

    private static H5Group Parent(H5Group root, string path) => path.Split('/')[..^1].Aggregate(root, (group, name) =>
        (H5Group)(group.TryGetValue(name, out object? known) ? known : group[name] = new H5Group()));
}
