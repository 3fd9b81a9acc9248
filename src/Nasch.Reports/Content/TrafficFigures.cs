using Nasch.Jobs;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;

namespace Nasch.Reports.Content;

/// <summary>The distributions and the loop detector of a bare run.</summary>
internal static class TrafficFigures
{
    // Two hours show single jams pass, where a day would be a smear.
    private const int MinutesInSeries = 120;

    // The far tail of a distribution is a few counts, and would squeeze the rest.
    private const double ShareShown = 0.999;
    private const int MostMarkers = 80;

    public static IEnumerable<Block> Of(string prefix, TrafficResult traffic)
    {
        yield return Numbers("per lane", traffic.Numbers(), traffic.Units);
        Mark OfKind(KindTraffic kind, int index) => PanelOf(kind.Distributions[index]).Marks[0]
            .As(kind.Name, SpaceTimeFigure.StyleOf(kind.Kind));
        Panel WithKinds((int Index, Distribution Item) all) => traffic.Kinds is [var first, ..]
            && all.Index < first.Distributions.Count
                ? PanelOf(all.Item) with { Marks = [.. traffic.Kinds.Select(kind => OfKind(kind, all.Index))] }
                : PanelOf(all.Item);
        Panel[] panels =
            [.. traffic.Distributions.Index().Where(one => one.Item.Shares.Count > 0).Select(WithKinds)];
        if (panels is not [])
        {
            yield return new FigureBlock(
                $"{prefix}distributions",
                panels,
                "Speeds, gaps and jams are counted over all cars, and time headways at the detector. A jam is a row of "
                    + "cars with no empty cell between them. The last thousandth of a tail is left out.");
        }

        if (traffic.Minutes.Any(minute => minute.Flow > 0))
            yield return Detector($"{prefix}detector", traffic);
    }

    public static Table Numbers(string title, IEnumerable<Reading> numbers, RoadUnits? units) => new(
        units is null ? [title, "in cells and steps"] : [title, "in cells and steps", "on the road"],
        [.. numbers.Select(number => number.Cells(Numerals.Of))]);

    private static Panel Plain(Axis x, Axis y, Mark mark) => new(x, y, [mark with { Style = Style.Series(0) }]);

    private static Panel PanelOf(Distribution distribution)
    {
        double below = 0;
        bool isSpeed = distribution.Key == "speeds";
        Datum[] data =
        [
            .. distribution.Shares.Select((share, value) => share.At(value))
                .TakeWhile(share => isSpeed || (below += share.Y) - share.Y < ShareShown),
        ];
        Mark shown = data.Count(share => share.Y > 0) > MostMarkers ? new Line(data) : new Points(data);
        return Plain(
            new Axis($"{distribution.Value} ({distribution.Unit})") { WholeNumbers = true },
            new Axis("share") { Log = !isSpeed, Min = isSpeed ? 0 : null },
            shown);
    }

    private static FigureBlock Detector(string name, TrafficResult traffic)
    {
        RoadUnits? units = traffic.Units;
        Axis minute = new("minute") { WholeNumbers = true }, occupancy = new("occupancy (%)") { Min = 0 };
        Axis flow = new(units is null ? "flow (cars a step)" : "flow (vehicles/h)") { Min = 0 };
        Axis speed = new(units is null ? "speed (cells a step)" : "speed (km/h)") { Min = 0 };
        double Flow(DetectorReading<double> read) => read.Flow * (units?.PerHour ?? 1);
        double Speed(DetectorReading<double> read) => read.Speed * (units?.KilometresPerHour ?? 1);
        Panel Series(Axis y, Func<DetectorReading<double>, double> of) => Plain(minute, y, new Line(
            [.. traffic.Minutes.Take(MinutesInSeries).Select((read, at) => new Datum(at + 1, of(read)))]));
        Panel Scatter(Axis y, Func<DetectorReading<double>, double> of) => Plain(occupancy, y, new Points(
            [.. traffic.Minutes.Select(read => new Datum(100 * read.Occupancy, of(read))).Distinct()]));
        Panel[] panels = [Series(flow, Flow), Series(speed, Speed), Scatter(flow, Flow), Scatter(speed, Speed)];
        return new(
            name,
            panels,
            "A loop detector, by the minute and per lane. Above are its first minutes, and below is a point for each "
                + $"of {Numerals.Count(traffic.Minutes.Count)}. The speed is the mean of the cars that passed.");
    }
}
