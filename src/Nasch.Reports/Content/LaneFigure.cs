using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>The on-lane and cross-lane structure functions, and how the gap between them closes.</summary>
internal static class LaneFigure
{
    public static FigureBlock Of(string name, PointResult point)
    {
        LaneResult[] shown = [.. point.Lanes.Where((_, index) => index is 1 or 2 or 4)];
        Panel Curves(LaneResult time) =>
            new(
                CollapseFigures.ScaledDistance,
                new Axis("(E t)^{2/3} S^{λμ} / κ"),
                [
                    new Points(Data.Of(time.OnLane)) { Label = "on-lane", Style = Style.Series(0) },
                    new Points(Data.Of(time.CrossLane)) { Label = "cross-lane", Style = Style.Series(1) },
                ])
            {
                Title = $"t = {Numerals.Count(time.Time)}",
            };

        var gap = new Panel(
            new Axis("time t") { Log = true },
            new Axis("area between the two") { Log = true },
            [
                new Points([.. point.Lanes.Select(time => time.Gap.At(time.Time))])
                {
                    Label = "gap",
                    Style = Style.Series(2),
                },
                new Line([.. point.Lanes.Select(time => new Datum(time.Time, time.NoiseGap))])
                {
                    Label = "noise",
                    Style = Style.Guide,
                },
                new HorizontalRule(LaneResult.MeetingGap) { Label = "met", Style = Style.Limit },
            ]);
        string meeting = point.LanesMeetAt is { } met
            ? $"They have met from t\u00A0=\u00A0{Numerals.Count(met)} on"
            : "They have not met at the early times measured";
        return new FigureBlock(
            new Figure(name, [.. shown.Select(Curves), gap]) { Columns = 2 },
            $"Correlations within a lane and across the two. {meeting}: that is, the area between them, "
                + $"less its noise, "
                + $"is under {Numerals.Of(LaneResult.MeetingGap)} of the area under either.");
    }
}
