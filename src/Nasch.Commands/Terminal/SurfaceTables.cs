using Nasch.Surfaces;

namespace Nasch.Commands.Terminal;

/// <summary>The terminal's account of a user's surface.</summary>
internal static class SurfaceTables
{
    /// <summary>What was read, and what was assumed of it.</summary>
    public static string Account(SurfaceAnalysis found)
    {
        (SurfaceData data, SurfaceScan scan) = (found.Data, found.Scan);
        int count = data.Realisations.Count;
        string read = Words.Of(
            $"Read {count} realisation{(count == 1 ? "" : "s")} of {scan.Times.Count} times and {data.Width} places. ");
        double velocity = scan.PlacesPerRow * data.Spacing / (scan.Times[1] - scan.Times[0]);
        return read + (scan.Start == SurfaceStart.Flat
            ? Words.Of($"The surface is taken to be flat at t = 0, and the first row to be at t = {scan.Times[0]}.")
            : Words.Of(
                $"The surface is taken to be stationary, and is followed at the speed {velocity:G3} of its patterns."))
            + (scan.Tilts.Any(tilt => tilt != 0) ? " Its tilt is taken out." : "");
    }

    public static void Print(TextWriter output, SurfaceAnalysis found, SurfaceVerdict verdict)
    {
        TextTable.Print(
            output,
            ["", "limit (fit)", .. SurfaceVerdict.Names],
            SurfaceVerdict.Table(found).Select(row =>
                (string[])[row.Name, $"{row.Found.Limit}{row.Found.Remark}", .. row.Expected]));
        output.WriteLine($"Verdict: {verdict.Word}. {string.Join("\n  ", verdict.Reasons)}");
    }
}
