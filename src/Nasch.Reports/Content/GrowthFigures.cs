using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Studies;
using Nasch.Surfaces;

namespace Nasch.Reports.Content;

/// <summary>The figures of a user's surface.</summary>
internal static class GrowthFigures
{
    public static FigureBlock Scaling(SurfaceAnalysis found)
    {
        bool grows = found.Scan.Start == SurfaceStart.Flat;
        (double Scale, CurvePoint[] Curve)[] collapse = [.. found.Collapse()];
        Mark[] correlations = grows ? Series("t", found.Correlations) : [Grey(found.Correlations[0].Curve)];
        List<Panel> panels =
        [
            new(Log("time t"), Log("width W"), [Grey(found.Widths), .. LastTime(found)]),
            new(Log("distance r"), Log("G(r)"), correlations),
        ];
        if (collapse is not [])
        {
            panels.Add(grows
                ? new(Log("r / t^{1/z}"), Log("G(r, t) / t^{2β}"), Series("t", collapse))
                : new(Log("t / r^{z}"), Log("W^{2}(t) / G(r)"), Series("r", collapse)));
        }

        return new(
            new Figure("scaling", panels) { Columns = 2 },
            $"W is the standard deviation of the {(grows ? "heights in a row" : "change of height in the time t")}"
            + ", and G the mean squared difference of two heights."
            + (collapse is [] ? "" : " The last panel is Family and Vicsek’s collapse, with the measured exponents.")
            + " Bars are one standard error, and are too small after the last time that is fitted.");
    }

    public static FigureBlock Slopes(SurfaceAnalysis found)
    {
        Panel Of(string name, string along, Exponent exponent, params double[] classes)
        {
            CurvePoint[] fitted = [.. exponent.Local.Where(at => !double.IsNaN(at.Exact))];
            return new(
                Log(along),
                new Axis(name),
                [
                    .. classes.Select((value, kind) => new HorizontalRule(value)
                    {
                        Label = SurfaceVerdict.Names[kind],
                        Style = Style.Series(kind + 1) with { Stroke = kind == 1 ? Stroke.Dotted : Stroke.Dashed },
                    }),
                    new Line([.. fitted.Select(at => new Datum(at.X, at.Exact))])
                    {
                        Label = "fit",
                        Style = Style.Series(0),
                    },
                    new Points(Data.Of(fitted)) { Label = "measured", Style = Style.Series(0) },
                    new Points(Data.Of(exponent.Local.Except(fitted)))
                    {
                        Label = "not fitted",
                        Style = new(Colour.Grey, Marker.OpenCircle),
                        SetsLimits = fitted is [],
                    },
                ]);
        }

        (string Name, string Along, Exponent Found, double[] Classes)[] quantities =
        [
            ("growth exponent β", "time t", found.Growth, [1.0 / 3, 0.25, 0.5]),
            ("roughness exponent α", "distance r", found.Roughness, [0.5, 0.5, 0]),
            ("dynamical exponent z", "time t", found.Z, [1.5, 2]),
            ("skewness", "time t", found.Skewness, [double.NaN, 0, 0]),
        ];
        IEnumerable<Panel> panels = quantities.Where(one => one.Found.Local is not [])
            .Select(one => Of(one.Name, one.Along, one.Found, one.Classes));
        return new(
            new Figure("slopes", [.. panels]) { Columns = 2 },
            "Local slopes between neighbouring scales, and the fits that extrapolate them.");
    }

    public static FigureBlock Distributions(SurfaceAnalysis found) => SampleFigures.Density(
        found.Distributions[^1].Comparison,
        Series("t", [.. found.Distributions.Select(one => (one.Time, one.Comparison.Density.ToArray()))]));

    private static Points Grey(IEnumerable<CurvePoint> curve) => new(Data.Of(curve)) { Style = new(Colour.Grey) };

    private static Axis Log(string label) => new(label) { Log = true };

    private static Mark[] LastTime(SurfaceAnalysis found) =>
        found.Saturates ? [new VerticalRule(found.LastTime) { Label = "last time fitted", Style = Style.Guide }] : [];

    private static Mark[] Series(string symbol, IReadOnlyList<(double Scale, CurvePoint[] Curve)> curves) =>
    [
        .. curves.Select((one, index) => new Points(Data.Of(one.Curve))
        {
            Label = $"{symbol} = {Numerals.Of(one.Scale)}",
            Style = Style.Series(index, curves.Count),
        }),
    ];
}
