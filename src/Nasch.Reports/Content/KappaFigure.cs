using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>The sum for κ against its cutoff, so that a reader can judge whether it has levelled off.</summary>
internal static class KappaFigure
{
    public static FigureBlock Of(string name, PointResult point)
    {
        Coefficients hydro = point.Hydro;
        Datum[] sums = Data.Of(hydro.KappaByCutoff);
        List<Mark> marks = [];
        if (hydro.Kappa.IsKnown)
        {
            Datum[] level = [hydro.Kappa.At(sums[0].X), hydro.Kappa.At(sums[^1].X)];
            string label = $"κ = {Numerals.Of(hydro.Kappa)}";
            marks.Add(new Band(level) { Label = label, Style = Style.Series(1) });
            marks.Add(new Line(level) { Label = label, Style = Style.Series(1) });
        }

        if (hydro.KappaCutoff > 0)
        {
            string label = $"chosen K = {Numerals.Count(hydro.KappaCutoff)}";
            marks.Add(new VerticalRule(hydro.KappaCutoff) { Label = label, Style = Style.Guide });
        }

        if (point.Exact is { Kappa.IsKnown: true } exact)
            marks.Add(new HorizontalRule(exact.Kappa.Value) { Label = "exact", Style = Style.Limit });

        marks.Add(new Points(sums) { Style = Style.Series(0) });
        var panel = new Panel(new Axis("cutoff K") { Log = true }, new Axis("sum of S(x, 0) over |x| ≤ K"), marks);
        return new FigureBlock(
            new Figure(name, [panel]),
            "The sum that gives κ, against its cutoff. It should level off by the chosen cutoff. "
            + "Bars and shading are one standard error.");
    }
}
