using Nasch.Jobs;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>The results against a swept key, with a curve for each combination of the other keys.</summary>
/// <param name="sweep">The points.</param>
/// <param name="along">The key.</param>
/// <param name="x">The axis, if it is not that of the key itself.</param>
/// <param name="place">Where a value of the key then lies on it.</param>
internal sealed class SweepFigures(Sweep sweep, PointKey along, Axis? x = null, Func<double, double>? place = null)
{
    private const int MostLabels = 12, MostLights = 2;

    private readonly (string? Label, PointResult[] Points)[] curves = sweep.Curves(along);

    private bool IsInverse => x?.Key == "1/L";

    /// <summary>The figure against the swept key, and for several lengths one against 1 / L.</summary>
    public static IEnumerable<FigureBlock> Of(string name, Sweep sweep)
    {
        yield return new SweepFigures(sweep, sweep.Swept).Figure(name);
        if (sweep.Varied.Contains(PointKey.Length))
        {
            var inverse = new Axis("1 / L") { Key = "1/L" };
            yield return new SweepFigures(sweep, PointKey.Length, inverse, length => 1 / length)
                .Figure($"{name}-inverse-length");
        }
    }

    public Panel PanelOf(Quantity quantity)
    {
        Panel panel = PanelOf(
            new(quantity.Label) { Key = quantity.Key },
            point => quantity.Of(point.Hydro),
            point => point.Exact is { } exact ? quantity.Of(exact).Value : point.Road?.ExactFlow);
        Mark? more = quantity == Quantity.Flow && IsInverse ? InfiniteRoads()
            : along != PointKey.Density ? null
            : quantity == Quantity.Flow ? OnEachCurve("capacity", point => point.Top?.Flow.At(point.Top.Density.Value))
            : quantity == Quantity.E ? OnEachCurve("E at ρ*", point => point.PeakE.At(point.PeakDensity.Value))
            : null;
        return more is null ? panel : panel with { Marks = [.. panel.Marks, more] };
    }

    private FigureBlock Figure(string name)
    {
        string thinned = curves.Length > MostLabels
            ? $" Colours run in order through the {Numerals.Count(curves.Length)} curves, and the legend names some."
            : "";
        return new(
            name,
            [.. sweep.Measured.Select(PanelOf), .. ModePanels(), .. RingPanels(), .. RoadPanels(), .. InUnits()],
            $"The stationary values, per lane. Coloured lines only join the points that were run.{thinned}");
    }

    private IEnumerable<Panel> ModePanels()
    {
        for (int mode = 0; mode < sweep.Points.Max(point => point.Modes.Count); mode++)
        {
            ModeResult? Of(PointResult point) => point.Modes.ElementAtOrDefault(mode);
            string name = $"of mode {Numerals.Count(mode + 1)}";
            yield return PanelOf(new($"speed {name}"), point => Of(point)?.Velocity);
            yield return PanelOf(new($"E {name}"), point => Of(point)?.E);
        }
    }

    private IEnumerable<Panel> RingPanels()
    {
        if (sweep.Points[0].Part is not TrafficResult traffic)
            yield break;
        yield return PanelOf(new("mean speed") { Key = "mean_speed" }, MeanSpeed);
        foreach ((int index, KindTraffic kind) in traffic.Kinds.Index())
            yield return PanelOf(new($"speed of {kind.Name}"), at => TrafficOf(at)?.Kinds[index].MeanSpeed);
    }

    private IEnumerable<Panel> RoadPanels()
    {
        if (sweep.Points.FirstOrDefault(point => point.Road is not null)?.Road is not { Road: var road })
            yield break;
        Panel Column(string key, Axis y) => PanelOf(
            y with { Key = key },
            point => point.Columns.Where(one => one.Key == key).Select(one => (Estimate?)one.Value).FirstOrDefault());
        yield return Column("bulk_density", new("bulk density"));
        if (!road.IsClosed)
        {
            yield return Column("mean_density", new("mean density"));
            yield return Column("travel_time", Axis.Logarithmic("travel time (steps)"));
        }

        for (int light = 0; light < Math.Min(road.Layout.Lights.Count, MostLights); light++)
        {
            string which = road.Layout.Lights.Count == 1 ? "" : $", light {Numerals.Count(light + 1)}";
            yield return Column(Site.KeyOf("light", light, "cars_per_green"), new($"cars per green{which}"));
            yield return Column(Site.KeyOf("light", light, "queue"), new($"queue (vehicles){which}"));
            yield return Column(Site.KeyOf("light", light, "delay"), new($"delay (steps){which}"));
        }
    }

    private IEnumerable<Panel> InUnits()
    {
        PointResult first = sweep.Points[0];
        if ((TrafficOf(first)?.Units ?? first.Road?.Units) is not { } units)
            yield break;
        SweepFigures real = along == PointKey.Density
            ? new(sweep, along, new("density (vehicles/km)"), density => density * units.PerKilometre)
            : this;
        yield return real.PanelOf(new("flow (vehicles/h)"), point => units.PerHour * point.Hydro.Flow);
        if (first.Part is TrafficResult)
            yield return real.PanelOf(new("mean speed (km/h)"), point => units.KilometresPerHour * MeanSpeed(point));
    }

    private static TrafficResult? TrafficOf(PointResult point) => point.Part as TrafficResult;

    private static Estimate? MeanSpeed(PointResult point) => TrafficOf(point)?.MeanSpeed;

    private Panel PanelOf(Axis y, Func<PointResult, Estimate?> value, Func<PointResult, double?>? exact = null)
    {
        int labelStride = 1 + ((curves.Length - 1) / MostLabels);
        List<Mark> marks = IsInverse ? [new VerticalRule(0) { Style = Style.Guide }] : [];
        foreach ((int index, (string? keys, PointResult[] points)) in curves.Index())
        {
            Datum[] Along(Func<PointResult, Estimate?> source) =>
            [
                .. points.Select(point =>
                    (source(point) ?? Estimate.Unknown).At(place?.Invoke(along.Of(point)) ?? along.Of(point))),
            ];
            Datum[] known = Along(point => new(exact?.Invoke(point) ?? double.NaN, double.NaN));
            Mark[] measured = Data.Joined(
                Along(value), index % labelStride == 0 ? keys ?? "measured" : null, Style.Series(index, curves.Length));
            marks.AddRange(known.All(at => double.IsNaN(at.Y))
                ? measured
                : [.. measured.OfType<Points>(), new Line(known).As("exact", Style.Limit)]);
        }

        return new(x ?? along.Axis, y, [.. marks.OrderBy(mark => mark.Style == Style.Limit)]);
    }

    private Mark? InfiniteRoads() => OnEachCurve(
        "exact, infinite road", point => point.Road?.Exact is { } exact ? new Datum(0, exact.Flow) : null);

    /// <summary>A marker that stands out, for what the points of a curve share.</summary>
    private Mark? OnEachCurve(string label, Func<PointResult, Datum?> of) =>
        curves.Select(curve => of(curve.Points[0])).OfType<Datum>().Where(at => double.IsFinite(at.Y)).ToArray()
            is [_, ..] all ? new Points(all).As(label, Style.Highlight) : null;
}
