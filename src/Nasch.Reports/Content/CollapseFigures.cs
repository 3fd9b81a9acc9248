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

    public static Axis ScaledDistance { get; } = new("y = (x − v_{col} t) / (E t)^{2/3}");

    public static FigureBlock Structure(string name, PointResult point)
    {
        (string, IReadOnlyList<CurvePoint>)[] curves =
        [
            .. point.Structure.Select(result => (Label(result.Time), result.Collapse)),
        ];
        const string Bars =
            "Bars are one standard error. The logarithmic panel leaves out values that are not positive.";
        return point.Laws == LimitLaws.Diffusive
            ? new(
                Collapse(
                    name,
                    new Axis(point.Hydro.IsMode ? "y = (x − v t) / √(2 D t)" : "y = x / √(2 D t)"),
                    new Axis("√(2 D t) S(x, t) / κ"),
                    Line.Of(Law.Gaussian.Pdf, -4.5, 4.5) with
                    {
                        Label = "Gaussian",
                    },
                    curves),
                $"The structure function, scaled for diffusion with a fitted D, and a Gaussian. {Bars}")
            : new(
                Structure(name, curves),
                $"The structure function, scaled with the stationary coefficients, and the exact f_{{KPZ}}. "
                    + $"Nothing is fitted. {Bars}"
            );
    }

    public static Figure Structure(string name, (string Label, IReadOnlyList<CurvePoint> Curve)[] curves) =>
        Collapse(
            name,
            ScaledDistance,
            new Axis("(E t)^{2/3} S(x, t) / κ"),
            Line.Of(Law.FKpz.Pdf, -4.5, 4.5) with
            {
                Label = "f_{KPZ}",
            },
            curves);

    public static FigureBlock Current(string name, PointResult point)
    {
        LimitLaws limit = point.Laws;
        var x = new Axis(
            limit == LimitLaws.Diffusive ? "χ = J / (4 κ^{2} D t / π)^{1/4}" : "χ = 2 sign(j″) J / (Γ t)^{1/3}");
        string shift = limit.Structure is null ? "Each time is moved to the law's mean, the one thing fitted. " : "";
        return new(
            Collapse(
                name,
                x,
                new Axis("probability density"),
                Line.Of(limit.Pdf, -8, 11, 380) with
                {
                    Label = limit.Name,
                },
                [.. point.Current.Select(result => (Label(result.Time), result.Collapse))]),
            $"The current J, integrated along the characteristic and scaled, and the exact {limit.Name} density. "
                + $"{shift}"
                + (point.Hydro.IsMode ? "" : "There is one point for each value that J took. ")
                + "Bars are one standard error.");
    }

    private static string Label(int time) => $"t = {Numerals.Count(time)}";

    public static Figure Collapse(
        string name,
        Axis x,
        Axis y,
        Line law,
        (string Label, IReadOnlyList<CurvePoint> Curve)[] curves)
    {
        Points[] measured =
        [
            .. curves.Select(
                (curve, index) =>
                    new Points(Data.Of(curve.Curve)) { Label = curve.Label, Style = Style.Series(index, curves.Length) }
            ),
        ];
        Mark[] marks = [.. measured, law with { SetsLimits = false }];

        // The law's body is always in view, however narrow or far off the data are.
        double floor = VisibleShareOfPeak * law.Data.Max(at => at.Y);
        Line body = new([.. law.Data.Where(at => at.Y > floor)]) { Style = Style.Theory with { Stroke = Stroke.None } };

        // Long tails that would lie flat on the linear axis are left to the logarithmic one.
        Datum[] all = [.. measured.SelectMany(points => points.Data).Concat(body.Data)];
        double[] visible = [.. all.Where(at => at.Y > floor && double.IsFinite(at.X)).Select(at => at.X)];
        double left = visible.Min() - 1,
            right = visible.Max() + 1;
        Axis near = x with
        {
            Min = all.Any(at => at.X < left) ? left : null,
            Max = all.Any(at => at.X > right) ? right : null,
        };
        return new Figure(name, [new(near, y, [.. marks, body]), new(x, y with { Log = true }, [.. marks, body])]);
    }
}
