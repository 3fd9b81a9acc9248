using Nasch.Observables;
using Nasch.Paper;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;

namespace Nasch.Reports.Paper;

/// <summary>A moment from a simulation at which a car wants to change lane and safely can.</summary>
internal static class LaneChangeFigure
{
    private const double Bottom = 1.3;
    private static readonly Colour Others = new(0xD0D0D0),
        Changing = new(0xF0A070);

    public static FigureBlock Of(string name, LaneChangeScene scene)
    {
        SpaceTime road = scene.Road;
        List<Mark> marks = [];
        for (int lane = 0; lane < 2; lane++)
        {
            for (int cell = 0; cell < road.Sites; cell++)
            {
                int speed = road[0, lane, cell];
                Colour? fill =
                    speed == SpaceTime.Empty ? null
                    : (lane, cell) == (0, scene.Cell) ? Changing
                    : Others;
                marks.Add(Polygon.Box(0.1 + cell, Bottom + lane, 1, 1) with { Fill = fill });
                if (fill is not null)
                    marks.Add(new Text(0.6 + cell, Bottom + lane + 0.5, Words.Of($"{speed}")));
            }
        }

        double car = 0.6 + scene.Cell,
            above = Bottom + 2.35,
            below = Bottom - 0.35;
        marks.Add(new Arrow(new(car, Bottom + 0.85), new(car, Bottom + 1.6)));
        Span(car + 0.5, car + 0.5 + scene.Headway, below, -0.55, $"d = {scene.Headway}");
        Span(car + 0.5, car + 0.5 + scene.OtherHeadway, above, 0.55, $"d^{{(a)}} = {scene.OtherHeadway}");
        Span(car, car - scene.Behind, above, 0.55, $"d_{{back}} = {scene.Behind}");
        return new FigureBlock(
            new Figure(name, [Panel.Drawing(road.Sites + 0.2, Bottom + 3.4, marks)]),
            "A lane change found in a simulation at v_{max} = 2. Traffic moves to the right, and numbers are speeds. "
                + "The marked car has "
                + "too short a headway d and a longer one, d^{(a)}, on the other lane, "
                + "where the next car behind is far enough away, at d_{back}."
        );

        void Span(double from, double to, double y, double labelOffset, string label)
        {
            marks.Add(new Arrow(new(from, y), new(to, y)));
            marks.Add(new Text((from + to) / 2, y + labelOffset, label));
        }
    }
}
