using Nasch.Paper;
using Nasch.Reports.Content;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Paper;

/// <summary>The figures of <c>nasch paper</c>, from the results of their jobs.</summary>
internal static class PaperFigures
{
    private const string NothingFitted = " The line is the exact law, and nothing is fitted.";

    public static IEnumerable<Block> Of(PaperFigure figure, PaperResults results)
    {
        string name = Words.Name(figure);
        IReadOnlyList<PointResult> points = results.Of(figure);
        return figure switch
        {
            PaperFigure.FundamentalDiagram =>
            [
                new FigureBlock(
                    new Figure(name, [SweepFigures.PanelOf(new Sweep(points), Quantity.Flow)]),
                    "The flow on a ring of 10\u00A0000 cells at p = 0.25. The errors are within the lines."),
            ],
            PaperFigure.SurfaceMap => [SurfaceMapFigure.Of(name, PaperScenes.Surface(results.Seed))],
            PaperFigure.TasepCollapse => [Latest(name, points)],
            PaperFigure.Coefficients =>
            [
                new FigureBlock(
                    new Figure(
                        name,
                        [
                            .. new[] { Quantity.Kappa, Quantity.Curvature }.Select(q =>
                                SweepFigures.PanelOf(new Sweep(points), q)),
                        ])
                    {
                        Columns = 2,
                    },
                    "The compressibility and the curvature at p = 0.25, with 99\u00A0% bands."),
            ],
            PaperFigure.Collapse =>
            [
                Grid(name, points, CollapseFigures.Structure, linearOnly: false, "The structure function near ρ*."),
            ],
            PaperFigure.Current =>
            [
                Grid(name, points, CollapseFigures.Current, linearOnly: false, "The integrated current near ρ*."),
            ],
            PaperFigure.EarlySkew =>
            [
                Grid(
                    name,
                    points,
                    CollapseFigures.Structure,
                    linearOnly: true,
                    "The structure function on either side of ρ*, from early times on."),
                EarlyTimeFigures.AgainstTime(
                    $"{name}-exponent",
                    points,
                    new Sweep(points).Varied.Except([ModelKey.P]).ToArray()),
            ],
            PaperFigure.EarlyCurrent =>
            [
                Grid(
                    name,
                    points,
                    CollapseFigures.Current,
                    linearOnly: false,
                    "The integrated current on either side of ρ*."),
            ],
            PaperFigure.SkewLaw => results.Skew is { } study ? SkewLawFigure.Of(name, study) : [],
            PaperFigure.LaneChange => [LaneChangeFigure.Of(name, PaperScenes.LaneChange(results.Seed))],
            _ =>
            [
                Grid(
                    name,
                    points,
                    CollapseFigures.Structure,
                    linearOnly: false,
                    "The structure function of two lanes, at p_{change} = 0.5."),
                .. points.Where(point => point.Lanes.Count > 0).Select(point => LaneFigure.Of($"{name}-lanes", point)),
            ],
        };
    }

    /// <summary>A row for each model, or with the linear panels alone, two models in a row.</summary>
    private static FigureBlock Grid(
        string name,
        IReadOnlyList<PointResult> points,
        Func<string, PointResult, FigureBlock> collapse,
        bool linearOnly,
        string caption)
    {
        IEnumerable<Panel> panels = points.SelectMany(point =>
            collapse(name, point)
                .Figure.Panels.Take(linearOnly ? 1 : 2)
                .Select(panel =>
                    panel with
                    {
                        Title = ModelKey.Describe([ModelKey.Vmax, ModelKey.P, ModelKey.Density], point.Model),
                    }));
        return new FigureBlock(new Figure(name, [.. panels]) { Columns = 2 }, caption + NothingFitted);
    }

    private static FigureBlock Latest(string name, IReadOnlyList<PointResult> points)
    {
        PointResult[] measured = [.. points.Where(point => point.Structure.Count > 0)];
        Figure figure = CollapseFigures.Structure(
            name,
            [.. measured.Select(at => (ModelKey.Describe([ModelKey.P], at.Model), at.Structure[^1].Collapse))]);
        return new FigureBlock(
            figure with
            {
                Columns = 2,
            },
            Words.Of(
                $"The structure function at v_{{max}} = 1 and ρ = 0.5, "
                    + $"at t = {measured.Max(point => (int?)point.Structure[^1].Time)}."
            ) + NothingFitted);
    }
}
