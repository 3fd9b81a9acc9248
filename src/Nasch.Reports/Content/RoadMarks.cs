using Nasch.Models;
using Nasch.Reports.Figures;

namespace Nasch.Reports.Content;

/// <summary>Lights, ramps and slow stretches, in panels that have the cell along x.</summary>
internal static class RoadMarks
{
    private static readonly Colour Red = new(0xE0202A);

    public static IEnumerable<Mark> Of(RoadLayout layout) =>
    [
        .. layout.Lights.Select(light =>
            new VerticalRule(light.Cell - 0.5) { Label = "light", Style = new(Red, Stroke: Stroke.Dotted) }),
        .. Lasting(layout, -0.5),
    ];

    /// <summary>For a picture with the step along y, from 0 on. A light shows while it is red.</summary>
    public static IEnumerable<Mark> InTime(RoadLayout layout, int steps) =>
    [
        .. layout.Lights.Select(
            light => new Line([.. RedSpells(light, steps)]) { Label = "red light", Style = new(Red) }),
        .. Lasting(layout, 0),
    ];

    // A value that is missing breaks the line.
    private static IEnumerable<Datum> RedSpells(Light light, int steps) =>
        from step in Enumerable.Range(0, steps + 1)
        let isRed = step < steps && light.IsRed(step)
        where isRed != (step > 0 && light.IsRed(step - 1))
        from y in isRed ? [step] : new[] { step, double.NaN }
        select new Datum(light.Cell, y);

    private static IEnumerable<Mark> Lasting(RoadLayout layout, double shift) =>
    [
        .. layout.Ramps.Select(ramp => Dashed(ramp.Cell + 0.5 + shift, "ramp", 4)),
        .. layout.Stretches.SelectMany(stretch => new[] { stretch.From, stretch.To })
            .Select(edge => Dashed(edge + shift, "slow stretch", 1)),
    ];

    private static Mark Dashed(double x, string label, int series) =>
        new VerticalRule(x).As(label, Style.Series(series) with { Stroke = Stroke.Dashed });
}
