using Nasch.Observables;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Content;

/// <summary>The height profile of a stretch of road at several times.</summary>
internal static class SurfaceFigure
{
    private const int Profiles = 6;

    public static FigureBlock Of(string name, SpaceTime picture, double density)
    {
        int[] steps = [.. Enumerable.Range(0, Profiles).Select(i => i * (picture.Steps - 1) / (Profiles - 1)).Distinct()];
        Line Profile(int step, int index) => new([.. picture.Heights(step).Select((height, x) => new Datum(x, height - ((1 - (2 * density)) * x)))])
        {
            Label = $"t = {Numerals.Count(step)}",
            Style = new Style(Colour.Ramp(index, steps.Length)),
        };
        return new FigureBlock(
            new Figure(name, [new Panel(new Axis("cell x") { Min = 0, Max = picture.Sites }, new Axis("h(x, t) − (1 − 2ρ) x"), [.. steps.Select(Profile)])])
            {
                PanelInches = 5,
            },
            "The growing surface. It falls by one across a car and rises by one across an empty cell, and a car that moves raises "
            + "every edge that it passes by two. The mean slope is taken out" + (picture.Lanes == 2 ? ", and the lanes are averaged." : "."));
    }
}
