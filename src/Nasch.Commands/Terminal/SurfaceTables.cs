using Nasch.Surfaces;

namespace Nasch.Commands.Terminal;

/// <summary>The terminal's account of a user's surface.</summary>
internal static class SurfaceTables
{
    /// <summary>What was assumed of a surface's start.</summary>
    public static IEnumerable<string> Account(GrowthAnalysis found)
    {
        if (found is SurfaceAnalysis { Curved.LastPlaces: var kept })
        {
            yield return "The mean shape is curved, and is taken away. The middle third of what has grown is kept: in "
                + Words.Of($"the last row, the places {kept.Start.Value + 1} to {kept.End}.");
        }

        if (found is not SurfaceAnalysis { Data: { HasTime: true } data, Scan: var scan } surface)
            yield break;
        double velocity = scan.PlacesPerRow * data.Spacing / (scan.Times[1] - scan.Times[0]);
        yield return (scan.Start == SurfaceStart.Flat
            ? $"The surface is taken to be {(surface.Curved is null ? "flat" : "smooth")} at t = 0, and the first row "
                + Words.Of($"to be at t = {scan.Times[0]}.")
            : Words.Of(
                $"The surface is taken to be stationary, and is followed at the speed {velocity:G3} of its patterns."))
            + (surface.Curved is null && scan.Tilts.Any(tilt => tilt != 0) ? " Its tilt is taken out." : "");
    }

    public static void Print(TextWriter output, GrowthAnalysis found, RoadAnalysis? road, SurfaceVerdict verdict)
    {
        if (road is not null)
        {
            TextTable.Print(
                output, ["", "measured"], road.Quantities.Select(one => new[] { one.Name, $"{one.Value}" }));
        }

        if (found is SurfaceAnalysis { Distributions: [.., { Comparison: var heights }] })
        {
            output.WriteLine(
                $"The last heights have the skewness {heights.Moments.Skewness} and the excess kurtosis "
                + $"{heights.Moments.Kurtosis}. The closest law is {heights.Closest.Label}.");
        }

        if (found is SurfaceAnalysis { Covariances: [.., var last] })
            output.WriteLine(last.Sentence);
        TextTable.Print(
            output,
            ["", "limit (fit)", .. SurfaceVerdict.Names],
            SurfaceVerdict.Table(found).Select(row =>
                (string[])[row.Name, $"{row.Found.Limit}{row.Found.Remark}", .. row.Expected]));
        output.WriteLine($"Verdict: {verdict.Word}. {string.Join("\n  ", verdict.Reasons.Except(found.Warnings))}");
    }
}
