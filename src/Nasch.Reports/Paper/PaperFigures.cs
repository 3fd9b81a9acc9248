using Nasch.Paper;
using Nasch.Reports.Content;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Results;
using Nasch.Studies;
using static Nasch.Reports.Content.CollapseFigures;

namespace Nasch.Reports.Paper;

/// <summary>The figures of <c>nasch paper</c>, from the results of their jobs.</summary>
internal static class PaperFigures
{
    private const string NothingFitted = " The line is the exact law, and nothing is fitted.";
    private const string Leftovers = " Below each collapse is what the law and the best Gaussian leave of it.";

    public static IEnumerable<Block> Of(PaperFigure figure, PaperResults results)
    {
        string name = Words.Name(figure);
        IReadOnlyList<PointResult> points = results.Of(figure);
        var sweep = new Sweep(points);
        FigureBlock Coefficients(string caption, params Quantity[] quantities) =>
            new(name, [.. quantities.Select(new SweepFigures(sweep, sweep.Swept).PanelOf)], caption);

        // Two rows for each model, or with the linear panels alone, two models in a row.
        FigureBlock Grid(Func<string, KpzResult, FigureBlock> collapse, string caption, bool linearOnly = false)
        {
            IEnumerable<Panel> panels =
                from point in points
                let title = PointKey.Describe([PointKey.Vmax, PointKey.P, PointKey.Density], point)
                from panel in collapse(name, point.Kpz).Figure.Panels.Take(linearOnly ? 1 : int.MaxValue)
                select panel with { Title = title };
            return new(name, [.. panels], caption + NothingFitted + (linearOnly ? "" : Leftovers));
        }

        return figure switch
        {
            PaperFigure.FundamentalDiagram =>
            [
                Coefficients(
                    "The flow on a ring of 10\u00A0000 cells at p = 0.25. The errors are within the lines.",
                    Quantity.Flow),
            ],
            PaperFigure.SurfaceMap => [SurfaceMapFigure.Of(name, PaperScenes.Surface(results.Seed))],
            PaperFigure.TasepCollapse => [Latest(name, points)],
            PaperFigure.Coefficients =>
            [
                Coefficients(
                    "The compressibility and the curvature at p = 0.25.",
                    Quantity.Kappa,
                    Quantity.Curvature),
            ],
            PaperFigure.Collapse => [Grid(Structure, "The structure function near ρ*.")],
            PaperFigure.Current => [Grid(Current, "The integrated current near ρ*.")],
            PaperFigure.EarlySkew =>
            [
                Grid(Structure, "The structure function on either side of ρ*, from early times on.", linearOnly: true),
                EarlyTimeFigures.AgainstTime($"{name}-exponent", points, [.. sweep.Varied.Except([PointKey.P])]),
            ],
            PaperFigure.EarlyCurrent => [Grid(Current, "The integrated current on either side of ρ*.")],
            PaperFigure.SkewLaw => results.Skew is { } study ? SkewLawFigure.Of(name, study) : [],
            PaperFigure.LaneChange => [LaneChangeFigure.Of(name, PaperScenes.LaneChange(results.Seed))],
            _ =>
            [
                Grid(Structure, "The structure function of two lanes, at p_{change} = 0.5."),
                .. points.Where(at => at.Kpz.Lanes.Count > 0).Select(at => LaneFigure.Of($"{name}-lanes", at.Kpz)),
            ],
        };
    }

    private static FigureBlock Latest(string name, IReadOnlyList<PointResult> points)
    {
        PointResult[] measured = [.. points.Where(point => point.Structure.Count > 0)];
        Mark[] curves =
            Data.Series(measured.Select(at => (PointKey.Describe([PointKey.P], at), at.Structure[^1].Collapse)));
        int? time = measured.Max(point => (int?)point.Structure[^1].Time);
        return new(
            name,
            Structure(name, curves).Panels,
            $"The structure function at v_{{max}} = 1 and ρ = 0.5, at t = {time}.{NothingFitted}{Leftovers}");
    }
}
