using Nasch.Observables;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;

namespace Nasch.Reports.Paper;

/// <summary>A few cars, step by step, under the surface that they build.</summary>
internal static class SurfaceMapFigure
{
    private const double Left = 2.6,
        RowHeight = 1.35;
    private static readonly Colour Ground = new(0xE4E4E4);

    public static FigureBlock Of(string name, SpaceTime picture)
    {
        double[][] heights = [.. Enumerable.Range(0, picture.Steps).Select(picture.Heights)];
        double floor = (picture.Steps * RowHeight) + 0.6,
            lift = floor + 1 - heights[0].Min();
        Datum[] Profile(int step) => [.. heights[step].Select((height, x) => new Datum(Left + x, lift + height))];

        List<Mark> marks = [];
        for (int step = picture.Steps - 1; step >= 0; step--)
        {
            Colour fill = step == 0 ? Ground : Style.Series(step - 1).Colour;
            marks.Add(
                new Polygon([.. Profile(step), new(Left + picture.Sites, floor), new(Left, floor)]) { Fill = fill });
        }

        for (int step = 0; step < picture.Steps; step++)
            marks.AddRange(Row(picture, step, (picture.Steps - 1 - step) * RowHeight));
        Panel drawing = Panel.Drawing(Left + picture.Sites + 0.2, lift + heights[^1].Max() + 0.3, marks);
        return new FigureBlock(
            new Figure(name, [drawing]),
            "The map from cars to a surface, for simulated steps at v_{max} = 2. "
                + "A car is a step down and an empty cell a step up. "
                + "Coloured cars are about to move, and add the blocks of their colour: one square for each cell.");
    }

    private static IEnumerable<Mark> Row(SpaceTime picture, int step, double bottom)
    {
        yield return new Text(0, bottom + 0.6, Words.Of($"t = {step}")) { Anchor = 0 };
        for (int cell = 0; cell < picture.Sites; cell++)
        {
            bool moves = step + 1 < picture.Steps && picture[step + 1, 0, cell] != 0;
            Colour? fill =
                picture[step, 0, cell] == SpaceTime.Empty ? null
                : moves ? Style.Series(step).Colour
                : Colour.Grey;
            yield return Polygon.Box(Left + cell, bottom + 0.1, 1, 1) with
            {
                Fill = fill,
            };
        }
    }
}
