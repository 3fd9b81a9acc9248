using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Reports.Content;

/// <summary>The measured curves at every time over the exact law, on a linear and on a logarithmic scale.</summary>
internal static class CollapseFigures
{
    private const double VisibleShareOfPeak = 0.004;

    public static FigureBlock Structure(string name, PointResult point) => new(
        Collapse(name, new Axis("y = (x − v_{col} t) / (E t)^{2/3}"), new Axis("(E t)^{2/3} S(x, t) / κ"),
            Line.Of(Law.FKpz.Pdf, -4.5, 4.5) with { Label = "f_{KPZ}" },
            [.. point.Structure.Select(result => (result.Time, result.Collapse))]),
        "The structure function, scaled with the stationary coefficients, and the exact f_{KPZ}. Nothing is fitted. "
        + "Bars are one standard error. The logarithmic panel leaves out values that are not positive.");

    public static FigureBlock Current(string name, PointResult point) => new(
        Collapse(name, new Axis("χ = 2 sign(j″) J / (Γ t)^{1/3}"), new Axis("probability density"),
            Line.Of(Law.BaikRains.Pdf, -7, 11) with { Label = "Baik-Rains" },
            [.. point.Current.Select(result => (result.Time, result.Collapse))]),
        "The current J, integrated along the characteristic and scaled, and the exact Baik-Rains density. "
        + "There is one point for each value that J took. Bars are one standard error.");

    private static Figure Collapse(
        string name, Axis x, Axis y, Line law, (int Time, IReadOnlyList<CurvePoint> Curve)[] times)
    {
        Points[] measured = [.. times.Select((time, index) => new Points(Data.Of(time.Curve))
        {
            Label = $"t = {Numerals.Count(time.Time)}",
            Style = Style.Series(index, times.Length),
        })];
        Mark[] marks = [.. measured, law with { SetsLimits = false }];

        // The law's body is always in view, however narrow or far off the data are.
        double floor = VisibleShareOfPeak * law.Data.Max(at => at.Y);
        Line body = new([.. law.Data.Where(at => at.Y > floor)]) { Style = Style.Theory with { Stroke = Stroke.None } };

        // Long tails that would lie flat on the linear axis are left to the logarithmic one.
        Datum[] all = [.. measured.SelectMany(points => points.Data).Concat(body.Data)];
        double[] visible = [.. all.Where(at => at.Y > floor && double.IsFinite(at.X)).Select(at => at.X)];
        double left = visible.Min() - 1, right = visible.Max() + 1;
        Axis near = x with
        {
            Min = all.Any(at => at.X < left) ? left : null,
            Max = all.Any(at => at.X > right) ? right : null,
        };
        return new Figure(name, [new(near, y, [.. marks, body]), new(x, y with { Log = true }, [.. marks, body])]);
    }
}
