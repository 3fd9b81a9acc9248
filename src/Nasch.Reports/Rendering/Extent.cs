using Nasch.Reports.Figures;

namespace Nasch.Reports.Rendering;

/// <summary>Finds the limits that hold a panel's marks.</summary>
internal static class Extent
{
    public static (Scale X, Scale Y) Of(Panel panel)
    {
        Mark[] marks = [.. panel.Marks.Where(mark => mark.SetsLimits)];
        Datum[] data = [.. marks.SelectMany(Data).Where(at => Shows(panel.X, at.X) && Shows(panel.Y, at.Y))];
        var xs = data.Select(at => at.X).Concat(marks.OfType<VerticalRule>().Select(rule => rule.X));
        var ys = data.SelectMany(at => Heights(at, panel.Y.Log))
            .Concat(marks.OfType<HorizontalRule>().Select(rule => rule.Y));
        return (Scale.Fit(panel.X, xs), Scale.Fit(panel.Y, ys));
    }

    private static bool Shows(Axis axis, double value) => double.IsFinite(value) && (!axis.Log || value > 0);

    // A bar that almost reaches zero must not add empty decades to a log axis.
    private static double[] Heights(Datum at, bool log) =>
        [at.Y, at.Y + at.Error, log ? Math.Max(at.Y - at.Error, at.Y / 2) : at.Y - at.Error];

    public static IReadOnlyList<Datum> Data(Mark mark) => mark switch
    {
        Points points => points.Data,
        Line line => line.Data,
        Band band => band.Data,
        Polygon polygon => polygon.Corners,
        Arrow arrow => [arrow.From, arrow.To],
        Text text => [new(text.X, text.Y)],
        CellImage image => [new(image.Area.Left, 0), new(image.Area.Right, image.Area.Height)],
        _ => [],
    };
}
