using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;

namespace Nasch.Reports.Content;

/// <summary>The on-lane and cross-lane structure functions, and how the gap between them closes.</summary>
internal static class LaneFigure
{
    public static FigureBlock Of(string name, KpzResult kpz)
    {
        static Panel Curves(LaneResult time)
        {
            Mark[] marks = Data.Series([("on-lane", time.OnLane), ("cross-lane", time.CrossLane)]);
            Axis y = new("(E t)^{2/3} S^{λμ} / κ");
            return new(CollapseFigures.ScaledDistance, y, marks) { Title = CollapseFigures.Label(time.Time) };
        }

        Mark[] gaps =
        [
            new Points([.. kpz.Lanes.Select(time => time.Gap.At(time.Time))]).As("gap", Style.Series(2)),
            new Line([.. kpz.Lanes.Select(time => new Datum(time.Time, time.NoiseGap))]).As("noise", Style.Guide),
            Data.Limit(LaneResult.MeetingGap, "met"),
        ];
        Panel gap = new(Axis.Logarithmic("time t"), Axis.Logarithmic("area between the two"), gaps);
        string meeting = kpz.LanesMeetAt is { } met
            ? $"They have met from t\u00A0=\u00A0{Numerals.Count(met)} on"
            : "They have not met at the early times measured";
        return new(
            name,
            [.. kpz.Lanes.Where((_, index) => index is 1 or 2 or 4).Select(Curves), gap],
            $"Correlations within a lane and across the two. {meeting}: that is, the area between them, "
                + $"less its noise, is under {Numerals.Of(LaneResult.MeetingGap)} of the area under either.");
    }
}
