using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using PureHDF;

namespace Nasch.Runs.Output;

/// <summary>
/// The sums of one point: a group for each measurement, and in each dataset a row for each realisation.
/// </summary>
internal static class Hdf5Sums
{
    private const string Counts = "/counts", Lowest = "/lowest";

    public static H5Group Of(History history)
    {
        var group = new H5Group();
        foreach (Stage stage in history.Plans.DistinctBy(stage => stage.Series))
        {
            if (GroupName(stage) is { } name && history.Find(stage.Series) is { Rows.Count: > 0 } series)
                group.Add(name, Of(series));
        }

        return group;
    }

    /// <summary>Null for the stages that only choose sizes or starts.</summary>
    private static string? GroupName(Stage stage) => stage switch
    {
        { Series: SeriesNames.Flow or SeriesNames.Starts } => SeriesNames.Sampling,
        { Phase: Phase.Coefficients or Phase.Sampling } or { Series: SeriesNames.LaneMixing } => stage.Series,
        _ => null,
    };

    private static H5Group Of(Series series)
    {
        Sums[] units = [.. series.Rows];
        var group = new H5Group { ["realisation"] = series.Realisations.Select(number => (long)number).ToArray() };
        group.Attributes["planned"] = (long)series.Planned;
        foreach (IGrouping<string, long> values in Legend(series).GroupBy(entry => entry.Name, entry => entry.Value))
        {
            object value = values.Count() > 1 ? values.ToArray() : values.First();
            Parent(group, values.Key).Attributes[Leaf(values.Key)] = value;
        }

        foreach (string path in units[0].Arrays.Keys
            .Where(path => !path.EndsWith(Lowest, StringComparison.Ordinal) && !KeptState.IsPartOfOne(path))
            .Where(path => units.Any(sums => sums[path].Length > 0)))
        {
            H5Group parent = Parent(group, path);
            parent[Leaf(path)] = path.EndsWith(Counts, StringComparison.Ordinal)
                ? AlignedCounts(parent, units, path[..^Counts.Length])
                : Hdf5Table.Of(Array.ConvertAll(units, sums => sums[path]));
        }

        return group;
    }

    /// <summary>
    /// The numbers needed to read the sums. <c>t100/bin</c> tells of those under t100; a repeated name makes a list.
    /// </summary>
    private static List<(string Name, long Value)> Legend(Series series)
    {
        if (series.First.System is OpenRoad road)
        {
            return
            [
                ("length", road.Length), ("roads", road.Copies), ("groups", OpenRoad.Groups),
                ("repeats", series.Passes.Sum(pass => pass.Chains[0].Repeats)),
            ];
        }

        var ring = (Ring)series.First.System;
        List<(string, long)> legend =
            [("length", ring.Length), ("lanes", ring.Model.Lanes), ("cars", ring.CarsPerLane)];
        if (ring.Copies > 1)
            legend.Add(("copies", ring.Copies));
        Kind[] special = [.. ring.Parts.Kinds.Where(kind => kind.Number > 0)];
        legend.AddRange(special.Select(kind => (kind.Plural, (long)ring.Count(kind))));
        foreach (StationarySamples run in StationarySamples.Of(series))
        {
            legend.AddRange(special.Select(kind => ($"{run.Name}/{kind.Name}_count", (long)run.Ring.Count(kind))));
            if (special is not [])
                legend.Add(($"{run.Name}/length", run.Ring.Length));
            legend.Add(($"{run.Name}/cars", run.Ring.CarsPerLane));
            legend.Add(($"{run.Name}/block_steps", run.BlockSteps));
            legend.Add(($"{run.Name}/looks", run.Frames));
        }

        legend.AddRange(series.Observers<ObserverPlan.Timeline>().Take(1).SelectMany(line => line.Steps)
            .Select(step => ("at_steps", step)));
        if (series.Observers<ObserverPlan.TrafficCounts>().FirstOrDefault() is { Schedule: var traffic })
            legend.AddRange(("traffic/blocks", traffic.Blocks), ("traffic/minute_steps", traffic.MinuteSteps));
        if (series.Observers<ObserverPlan.Dynamics>().FirstOrDefault() is { } dynamics)
            legend.AddRange(("origins", TimeSamples.OriginsOf(series)), ("tau", dynamics.Origins.Tau));
        else if (series.Last.SamplingSizes is { } growth)
            legend.Add(("origins", growth.Origins));
        legend.AddRange(series.Observers<ObserverPlan.Covariances>().Take(1).SelectMany(plan => plan.Combs)
            .Select(comb => (Words.Of($"t{comb.Time}/between_teeth"), (long)comb.Step)));
        foreach (LagGrid grid in TimeSamples.GridsOf(series))
        {
            legend.AddRange(($"{grid.Name}/t", grid.Time), ($"{grid.Name}/shift", grid.Shift));
            legend.AddRange(($"{grid.Name}/bin", grid.Bin), ($"{grid.Name}/reach", grid.Reach));
            long[] weights = grid.Mode is { } mode ? [mode.First, mode.Second] : [];
            legend.AddRange(
                ring.Parts.Kinds.Zip(weights, (kind, weight) => ($"{grid.Name}/{kind.Name}_weight", weight)));
        }

        return legend;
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
