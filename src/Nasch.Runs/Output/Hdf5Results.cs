using System.Text.Json.Nodes;
using Nasch.Runs.Files;
using Nasch.Runs.Jobs;
using Nasch.Studies;
using PureHDF;

namespace Nasch.Runs.Output;

/// <summary>results.h5: the summary, the curves and the sums of each realisation. See docs/results.md.</summary>
internal static class Hdf5Results
{
    public const int Format = 1;

    public static void Write(string path, StudyRun run, IReadOnlyList<PointResult> points, bool partial = false)
    {
        JsonObject summary = Summary.Of(points);
        var file = new H5File();
        Hdf5Json.Fill(file, summary.Where(entry => entry.Key != "points"));
        file.Attributes["format"] = Format;
        file.Attributes["version"] = Product.Version;
        if (partial)
            file.Attributes["partial"] = 1;

        // A dataset, since the job of a long sweep passes the 64 KB that an attribute can hold.
        file["job"] = JobText.Toml(run.Job);
        var groups = new H5Group();
        file["points"] = groups;
        foreach ((int index, PointResult point) in points.Index())
        {
            var group = new H5Group { ["curves"] = Curves(point), ["sums"] = Hdf5Sums.Of(run.Histories[index]) };
            Hdf5Json.Fill(group, summary["points"]![index]!.AsObject());
            groups[Words.Of($"{index}")] = group;
        }

        AtomicFile.Write(path, stream => file.Write(stream));
    }

    private static H5Group Curves(PointResult point)
    {
        var curves = new H5Group();
        foreach (Curve curve in Curve.Of(point))
        {
            H5Dataset table = Hdf5Table.Of([.. curve.Rows]);
            table.Attributes["columns"] = string.Join(',', curve.Header);
            curves[curve.Name] = table;
        }

        return curves;
    }
}
