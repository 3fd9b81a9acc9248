using Nasch.Observables;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Content;

/// <summary>The height profile of a stretch of road at several times.</summary>
internal static class SurfaceFigure
{
    private const int Profiles = 6,
        CloseUp = 120;

    public static FigureBlock Of(string name, SpaceTime picture, double density)
    {
        int last = picture.Steps - 1,
            cells = Math.Min(picture.Sites, CloseUp);
        IEnumerable<int> Spread(int until, int count) =>
            Enumerable.Range(0, count).Select(i => i * until / (count - 1)).Distinct();
        double[] Level(int step) =>
            [.. picture.Heights(step).Select((height, x) => height - ((1 - (2 * density)) * x))];
        static Datum[] Along(IEnumerable<double> heights) => [.. heights.Select((height, x) => new Datum(x, height))];

        int early = Math.Min(last, 5 * (Profiles - 1));
        var growth = new Panel(
            new Axis("cell x") { Min = 0, Max = cells },
            new Axis("h(x, t) − (1 − 2ρ) x"),
            [
                .. Spread(early, Profiles)
                    .Select(
                        (step, i) =>
                            new Line(Along(Level(step).Take(cells + 1))) { Style = new(Colour.Ramp(i, Profiles)) }),
            ])
        {
            Title = $"t = 0 to {Numerals.Count(early)}, upwards",
        };

        Mark AboutMean(int step, int index)
        {
            double[] heights = Level(step);
            double mean = heights.Average();
            return new Line(Along(heights.Select(height => height - mean)))
                .As(CollapseFigures.Label(step), Style.Series(index));
        }

        var roughness = new Panel(
            new Axis("cell x") { Min = 0, Max = picture.Sites },
            new Axis("the same, less its mean"),
            [.. Spread(last, 3).Select(AboutMean)]);
        return new FigureBlock(
            name,
            [growth, roughness],
            "The growing surface, close up and as a whole. It falls by one across a car and rises by one across an "
                + "empty cell, and a car that "
                + "moves raises every edge that it passes by two. The mean slope is taken out"
                + (picture.Lanes > 1 ? ", and the lanes are averaged." : "."));
    }
}
