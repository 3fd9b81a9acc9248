using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Reports.Content.Modes;

/// <summary>The figures that only two densities have.</summary>
internal static class ModeFigures
{
    // A peak is drawn out to where it falls under this share of its height, in about so many points.
    private const double TailShare = 0.01;
    private const int PointsInPeak = 40;

    public static FigureBlock Peaks(string name, IReadOnlyList<ModeResult> modes)
    {
        int times = modes[0].Dynamics!.Structure.Count;
        Mark[] marks =
        [
            .. from mode in modes
               let isGaussian = mode.Class == ModeClass.Diffusive
               from time in mode.Dynamics!.Structure.Index()
               let body = Body(time.Item.Unscaled)
               from mark in new Mark[]
               {
                   new Line(Data.Of(body)).As(CollapseFigures.Label(time.Item.Time), Style.Series(time.Index, times)),
                   Data.Theory(body).As(
                       isGaussian ? "Gaussian, fitted" : "f_{KPZ}",
                       Style.Theory with { Stroke = isGaussian ? Stroke.Dashed : Stroke.Dotted }),
               }.Take(mode.HasLaw ? 2 : 1)
               select mark,
        ];
        var panel =
            new Panel(new Axis("distance x"), new Axis("S(x, t) of each mode") { Min = 0 }, marks) { Aspect = 0.4 };
        return new(
            new Figure(name, [panel]) { PanelInches = 6.8 },
            "The two peaks move apart: mode 1 is on the left, and mode 2 on the right. Each has the area 1. The curves "
            + "of KPZ modes come from the stationary coefficients, with nothing fitted.");
    }

    public static FigureBlock Stable(string name, KpzResult dynamics, StablePeak law) => new(
        CollapseFigures.Collapse(
            name,
            new Axis("y = (x − v t) / (E t)^{1/z}"),
            new Axis("(E t)^{1/z} S(x, t)"),
            Line.Of(law.Pdf, -12, 12) with { Label = "stable law" },
            Residuals.Against(CollapseFigures.ByTime(dynamics.Structure), law.Pdf)),
        "The structure function beside the stable law of mode-coupling theory, with "
        + $"z\u00A0=\u00A0{Numerals.Of(law.Z, 4)} and E\u00A0=\u00A0{Numerals.Of(law.E, 3)}. Its heavy tail points to "
        + $"the other mode. {ModeResult.StableCaution} {Residuals.Caption}");

    public static FigureBlock Sums(string name, IReadOnlyList<ModeResult> modes)
    {
        Mark[] marks =
        [
            Data.Limit(1, "value used"),
            Data.Guide(modes[0].Dynamics!.Hydro.KappaCutoff, "cutoff used"),
            .. Data.Series(modes.Select((mode, index) => ($"mode {index + 1}", mode.Dynamics!.Hydro.KappaByCutoff))),
        ];
        return new(
            name,
            [new(Axis.Logarithmic("cutoff, in cells"), new Axis("sum of S(x, 0)"), marks)],
            "The sum behind κ, for each mode, against its cutoff. It has to level off for κ to be trusted.");
    }

    private static CurvePoint[] Body(IReadOnlyList<CurvePoint> peak)
    {
        double floor = TailShare * peak.Max(at => at.Y.Value);
        int top = peak.Index().MaxBy(at => at.Item.Y.Value).Index;
        int before = peak.Take(top).Reverse().TakeWhile(at => at.Y.Value > floor).Count();
        int count = before + peak.Skip(top).TakeWhile(at => at.Y.Value > floor).Count();
        return
        [
            .. peak.Skip(top - before - 1).Take(count + 2).Chunk(Math.Max(count / PointsInPeak, 1)).Select(near =>
                new CurvePoint(
                    near.Average(at => at.X),
                    new(near.Average(at => at.Y.Value), double.NaN),
                    near.Average(at => at.Exact))),
        ];
    }
}
