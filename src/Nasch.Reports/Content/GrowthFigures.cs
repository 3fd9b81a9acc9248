using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Studies;
using Nasch.Surfaces;
using Nasch.Theory;

namespace Nasch.Reports.Content;

/// <summary>The figures of a user's surface.</summary>
internal static class GrowthFigures
{
    public static FigureBlock Scaling(GrowthAnalysis analysis)
    {
        Panel width = new(Log("time t"), Log("width W"), [Grey(analysis.Widths), .. LastTime(analysis)]);
        if (analysis is not SurfaceAnalysis found)
            return new(new Figure("scaling", [width]), "The width, at up to eight times in each octave.");
        Panel Correlation(Mark[] marks) => new(Log("distance r"), Log("G(r)"), marks);
        if (!found.Data.HasTime)
        {
            return new(
                new Figure("scaling", [Correlation([.. found.Correlations.Select(one => Grey(one.Curve))])]),
                "G is the mean squared difference of two heights. Bars are one standard error.");
        }

        bool grows = found.Scan.Start == SurfaceStart.Flat;
        (double Scale, CurvePoint[] Curve)[] collapse = [.. found.Collapse()];
        Mark[] correlations = grows ? Series("t", found.Correlations) : [Grey(found.Correlations[0].Curve)];
        List<Panel> panels = [width, Correlation(correlations)];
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

    /// <summary>None if no exponent was measured.</summary>
    public static FigureBlock[] Slopes(GrowthAnalysis found)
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
        bool hasTime = found is not SurfaceAnalysis { Data.HasTime: false };
        Panel[] panels =
        [
            .. quantities.Where(one => one.Found.Local is not [] && (hasTime || one.Found == found.Roughness))
                .Select(one => Of(one.Name, one.Along, one.Found, one.Classes)),
        ];
        const string Caption = "Local slopes between neighbouring scales, and the fits that extrapolate them.";
        return panels is []
            ? []
            : [new(new Figure("slopes", panels) { Columns = Math.Min(panels.Length, 2) }, Caption)];
    }

    public static FigureBlock Distributions(SurfaceAnalysis found) => SampleFigures.Density(
        found.Distributions[^1].Comparison,
        found.Data.HasTime
            ? Series("t", [.. found.Distributions.Select(one => (one.Time, one.Comparison.Density.ToArray()))])
            : null);

    public static FigureBlock Structure(RoadAnalysis road)
    {
        RoadStructure[] later = [.. road.Structure.Skip(1)];
        List<Panel> panels = [new(new("distance x"), new("S(x, 0)"), [Grey(road.Structure[0].Curve)])];
        if (later is not [])
        {
            Mark law = Line.Of(Law.FKpz.Pdf, -3, 3) with { Label = "f_{KPZ}" };
            panels.Add(
                new(new("distance x"), new("S(x, t)"), Series("t", [.. later.Select(one => (one.Time, one.Curve))])));
            panels.Add(new(
                new("y = (x − v t) / w") { Min = -3, Max = 3 },
                new("w S / κ"),
                [.. Series("t", [.. later.Select(one => (one.Time, one.Collapse))]), law]));
        }

        return new(
            new Figure("structure", panels) { Columns = Math.Min(panels.Count, 2) },
            "S is the covariance of the densities at two points of the record. Bars are one standard error."
            + (later is []
                ? ""
                : " The last panel follows the patterns at their speed v. Its width w comes from the measured W(t) and "
                    + "κ, so it compares the shape alone with KPZ."));
    }

    private static Points Grey(IEnumerable<CurvePoint> curve) => new(Data.Of(curve)) { Style = new(Colour.Grey) };

    private static Axis Log(string label) => new(label) { Log = true };

    private static Mark[] LastTime(GrowthAnalysis found) =>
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
