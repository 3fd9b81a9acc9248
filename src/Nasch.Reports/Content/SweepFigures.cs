using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>The coefficients against the swept key, with a curve for each combination of the other keys.</summary>
internal static class SweepFigures
{
    private const double ErrorsFor99Percent = 2.5758;
    private const int MostMarkers = 16, MostLabels = 12;

    public static FigureBlock Of(string name, Sweep sweep)
    {
        int curves = sweep.Curves().Length;
        string thinned =
            curves > MostLabels
                ? $" Colours run in order through the {Numerals.Count(curves)} curves, and the legend names only some."
                : "";
        Panel[] panels = [.. sweep.Measured.Select(quantity => PanelOf(sweep, quantity)), .. TrafficPanels(sweep)];
        return new FigureBlock(
            name,
            panels,
            "The stationary values, per lane. Bands and bars are 99\u00A0% intervals (2.58 standard errors). "
                + "Straight lines join the points that were run, and long curves have markers on only some."
                + thinned);
    }

    public static Panel PanelOf(Sweep sweep, Quantity quantity) => PanelOf(
        sweep, quantity.Label, point =>
            quantity.Of(point.Hydro), point => point.Exact is { } exact ? quantity.Of(exact) : null);

    private static IEnumerable<Panel> TrafficPanels(Sweep sweep)
    {
        for (int mode = 0; mode < sweep.Points.Max(point => point.Modes.Count); mode++)
        {
            ModeResult? Of(PointResult point) => point.Modes.ElementAtOrDefault(mode);
            string name = $"of mode {Numerals.Count(mode + 1)}";
            yield return PanelOf(sweep, $"speed {name}", point => Of(point)?.Velocity);
            yield return PanelOf(sweep, $"E {name}", point => Of(point)?.E);
        }

        if (sweep.Points[0].Part is not TrafficResult traffic)
            yield break;
        static TrafficResult? TrafficOf(PointResult point) => point.Part as TrafficResult;
        static Estimate? Speed(PointResult point) => TrafficOf(point)?.MeanSpeed;
        yield return PanelOf(sweep, "mean speed", Speed);
        foreach ((int index, KindTraffic kind) in traffic.Kinds.Index())
            yield return PanelOf(sweep, $"speed of {kind.Name}", point => TrafficOf(point)?.Kinds[index].MeanSpeed);

        if (traffic.Units is not { } units)
            yield break;
        double? perKilometre = sweep.Swept == ModelKey.Density ? units.PerKilometre : null;
        yield return PanelOf(sweep, "flow (vehicles/h)", point => units.PerHour * point.Hydro.Flow, null, perKilometre);
        yield return PanelOf(
            sweep, "mean speed (km/h)", point => units.KilometresPerHour * Speed(point), null, perKilometre);
    }

    private static Panel PanelOf(
        Sweep sweep,
        string name,
        Func<PointResult, Estimate?> value,
        Func<PointResult, Estimate?>? exactValue = null,
        double? perKilometre = null)
    {
        var curves = sweep.Curves();
        int labelStride = Stride(curves.Length, MostLabels);
        List<Mark> measured = [], exact = [];
        foreach (var (index, (keys, points)) in curves.Index())
        {
            Datum[] Along(Func<PointResult, Estimate?> source) =>
            [
                .. from point in points
                   let at = (source(point) ?? Estimate.Unknown).At(sweep.Swept.Of(point.Model) * (perKilometre ?? 1))
                   select at with { Error = ErrorsFor99Percent * at.Error },
            ];

            Datum[] data = Along(value);
            Style style = Style.Series(index, curves.Length);
            string? label = index % labelStride == 0 ? keys ?? "measured" : null;
            measured.AddRange([.. Data.Banded(data, label, style), new Points(Marked(data)).As(label, style)]);
            if (exactValue is not null && points.Any(point => exactValue(point) is not null))
                exact.Add(new Line(Along(exactValue)) { Label = "exact", Style = Style.Limit });
        }

        Axis x = perKilometre is null ? sweep.Swept.Axis : new("density (vehicles/km)");
        return new Panel(x, new Axis(name), [.. measured, .. exact]);
    }

    private static int Stride(int count, int most) => 1 + ((count - 1) / most);

    // A point between two gaps has no line to show it, so it always gets a marker.
    private static Datum[] Marked(Datum[] data)
    {
        bool Missing(int index) => index < 0 || index >= data.Length || !double.IsFinite(data[index].Y);
        int stride = Stride(data.Length, MostMarkers);
        return [.. data.Where((_, index) => index % stride == 0 || (Missing(index - 1) && Missing(index + 1)))];
    }
}
