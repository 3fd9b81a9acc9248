using Nasch.Surfaces;

namespace Nasch.Commands.Terminal;

/// <summary>The terminal's account of a user's surface.</summary>
internal static class SurfaceTables
{
    /// <summary>What was assumed of a surface's start.</summary>
    public static IEnumerable<string> Account(GrowthAnalysis found)
    {
        if (found is not SurfaceAnalysis { Data: { HasTime: true } data, Scan: var scan })
            yield break;
        double velocity = scan.PlacesPerRow * data.Spacing / (scan.Times[1] - scan.Times[0]);
        yield return (scan.Start == SurfaceStart.Flat
            ? Words.Of($"The surface is taken to be flat at t = 0, and the first row to be at t = {scan.Times[0]}.")
            : Words.Of(
                $"The surface is taken to be stationary, and is followed at the speed {velocity:G3} of its patterns."))
            + (scan.Tilts.Any(tilt => tilt != 0) ? " Its tilt is taken out." : "");
    }

    public static void Print(TextWriter output, GrowthAnalysis found, RoadAnalysis? road, SurfaceVerdict verdict)
    {
        if (road is not null)
        {
            TextTable.Print(
                output, ["", "measured"], road.Quantities.Select(one => new[] { one.Name, $"{one.Value}" }));
        }

        if (found is SurfaceAnalysis { Data.HasTime: false, Distributions: [{ Comparison: var heights }] })
        {
            output.WriteLine(
                $"The heights have the skewness {heights.Moments.Skewness} and the excess kurtosis "
                + $"{heights.Moments.Kurtosis}. The closest law is {heights.Closest.Label}.");
        }

        TextTable.Print(
            output,
            ["", "limit (fit)", .. SurfaceVerdict.Names],
            SurfaceVerdict.Table(found).Select(row =>
                (string[])[row.Name, $"{row.Found.Limit}{row.Found.Remark}", .. row.Expected]));
        output.WriteLine($"Verdict: {verdict.Word}. {string.Join("\n  ", verdict.Reasons.Except(found.Warnings))}");
    }
}
