using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Reports.Content;

/// <summary>The measured curves at every time over the exact law, on two scales, and what that leaves.</summary>
internal static class CollapseFigures
{
    private const double VisibleShareOfPeak = 0.004;

    public static Axis ScaledDistance { get; } = new("y = (x − v_{col} t) / (E t)^{2/3}");

    public static string Label(int time) => $"t = {Numerals.Count(time)}";

    public static FigureBlock Structure(string name, KpzResult kpz)
    {
        const string Panels = $"The logarithmic panel leaves out values that are not positive. {Residuals.Caption}";
        Mark[] curves = ByTime(kpz.Structure);
        if (kpz.Laws != LimitLaws.Diffusive)
        {
            return new(
                Structure(name, curves),
                "The structure function, scaled with the stationary coefficients, and the exact f_{KPZ}. "
                    + $"Nothing is fitted. {Panels}");
        }

        var x = new Axis(kpz.Hydro.IsMode ? "y = (x − v t) / √(2 D t)" : "y = x / √(2 D t)");
        Line gaussian = Line.Of(Law.Gaussian.Pdf, -4.5, 4.5) with { Label = "Gaussian" };
        return new(
            Collapse(name, x, new Axis("√(2 D t) S(x, t) / κ"), gaussian, curves),
            $"The structure function, scaled for diffusion with a fitted D, and a Gaussian. {Panels}");
    }

    public static Figure Structure(string name, Mark[] curves)
    {
        Line law = Line.Of(Law.FKpz.Pdf, -4.5, 4.5) with { Label = "f_{KPZ}" };
        return Collapse(name, ScaledDistance, new Axis("(E t)^{2/3} S(x, t) / κ"), law, curves);
    }

    public static Mark[] ByTime(IEnumerable<StructureResult> times) =>
        Data.Series(times.Select(at => (Label(at.Time), at.Collapse)));

    public static FigureBlock Current(string name, KpzResult kpz)
    {
        LimitLaws limit = kpz.Laws;
        var x = new Axis(
            limit == LimitLaws.Diffusive ? "χ = J / (4 κ^{2} D t / π)^{1/4}" : "χ = 2 sign(j″) J / (Γ t)^{1/3}");
        Line law = Line.Of(limit.Pdf, -8, 11, 380) with { Label = limit.Name };
        Mark[] curves = Data.Series(kpz.Current.Select(at => (Label(at.Time), at.Collapse)));
        return new(
            Collapse(name, x, new Axis("probability density"), law, curves),
            $"The current J, integrated along the characteristic and scaled, and the exact {limit.Name} density. "
                + (limit.Structure is null ? "Each time is moved to the law's mean, the one thing fitted. " : "")
                + (kpz.Hydro.IsMode ? "" : "There is one point for each value that J took. ")
                + Residuals.Caption);
    }

    public static Figure Collapse(string name, Axis x, Axis y, Line law, Mark[] measured)
    {
        // The law's body is always in view, however narrow or far off the data are.
        double floor = VisibleShareOfPeak * law.Data.Max(at => at.Y);
        Line body = new([.. law.Data.Where(at => at.Y > floor)]) { Style = Style.Theory with { Stroke = Stroke.None } };
        Mark[] marks = [.. measured, law with { SetsLimits = false }, body];

        // Long tails that would lie flat on the linear axis are left to the logarithmic one.
        Datum[] all = [.. measured.OfType<Points>().SelectMany(points => points.Data).Concat(body.Data)];
        double[] visible = [.. all.Where(at => at.Y > floor && double.IsFinite(at.X)).Select(at => at.X)];
        double left = visible.Min() - 1, right = visible.Max() + 1;
        Axis near = x with
        {
            Min = all.Any(at => at.X < left) ? left : null,
            Max = all.Any(at => at.X > right) ? right : null,
        };
        return new Figure(
            name,
            [new(near, y, marks), new(x, y with { Log = true }, marks), .. Residuals.Of(near, law.Label!, measured)]);
    }
}
