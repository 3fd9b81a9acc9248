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
            marks.AddRange(Data.Banded(level, $"κ = {Numerals.Of(hydro.Kappa)}", Style.Series(1)));
        }

        if (hydro.KappaCutoff > 0)
            marks.Add(Data.Guide(hydro.KappaCutoff, $"chosen K = {Numerals.Count(hydro.KappaCutoff)}"));
        if (point.Exact is { Kappa.IsKnown: true } exact)
            marks.Add(Data.Limit(exact.Kappa.Value, "exact"));
        marks.Add(new Points(sums) { Style = Style.Series(0) });
        return new FigureBlock(
            name,
            [new(Axis.Logarithmic("cutoff K"), new Axis("sum of S(x, 0) over |x| ≤ K"), marks)],
            "The sum that gives κ, against its cutoff. It should level off by the chosen cutoff.");
    }
}
