using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Studies;
using Nasch.Surfaces;
using Nasch.Theory;
using static Nasch.Reports.Figures.Axis;

namespace Nasch.Reports.Content;

/// <summary>The figures of a user's surface.</summary>
internal static class GrowthFigures
{
    public static FigureBlock Scaling(GrowthAnalysis analysis)
    {
        Mark[] widths = [Grey(analysis.Widths), .. LastTime(analysis)];
        Panel width = new(Logarithmic("time t"), Logarithmic("width W"), widths);
        if (analysis is not SurfaceAnalysis found)
            return new("scaling", [width], "The width, at up to eight times in each octave.");
        Panel Correlation(Mark[] marks) => new(Logarithmic("distance r"), Logarithmic("G(r)"), marks);
        if (!found.Data.HasTime)
        {
            return new(
                "scaling",
                [Correlation([.. found.Correlations.Select(one => Grey(one.Curve))])],
                "G is the mean squared difference of two heights.");
        }

        bool grows = found.Scan.Start == SurfaceStart.Flat;
        (double Scale, CurvePoint[] Curve)[] collapse = [.. found.Collapse()];
        Mark[] correlations = grows ? Series("t", found.Correlations) : [Grey(found.Correlations[0].Curve)];
        List<Panel> panels = [width, Correlation(correlations)];
        if (collapse is not [])
        {
            panels.Add(grows
                ? new(Logarithmic("r / t^{1/z}"), Logarithmic("G(r, t) / t^{2β}"), Series("t", collapse))
                : new(Logarithmic("t / r^{z}"), Logarithmic("W^{2}(t) / G(r)"), Series("r", collapse)));
        }

        return new(
            "scaling",
            panels,
            $"W is the standard deviation of the {(grows ? "heights in a row" : "change of height in the time t")}"
            + ", and G the mean squared difference of two heights."
            + (collapse is [] ? "" : " The last panel is Family and Vicsek’s collapse, with the measured exponents.")
            + (found.Saturates ? " The errors are too small after the last time that is fitted." : ""));
    }

    /// <summary>None if no exponent was measured.</summary>
    public static FigureBlock[] Slopes(GrowthAnalysis found)
    {
        Panel Of(string name, string along, Exponent exponent, params double[] classes)
        {
            CurvePoint[] fitted = [.. exponent.Local.Where(at => !double.IsNaN(at.Exact))];
            static Mark Class(double value, int kind) => new HorizontalRule(value).As(
                SurfaceVerdict.Names[kind],
                Style.Series(kind + 1) with { Stroke = kind == 1 ? Stroke.Dotted : Stroke.Dashed });
            Points others = Data.Measured(exponent.Local.Except(fitted)) with { SetsLimits = fitted is [] };
            Mark[] marks =
            [
                .. classes.Select(Class),
                Data.Theory(fitted).As("fit", Style.Series(0)),
                Data.Measured(fitted).As("measured", Style.Series(0)),
                others.As("not fitted", new(Colour.Grey)),
            ];
            return new(Logarithmic(along), new Axis(name), marks);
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
        return panels is [] ? [] : [new("slopes", panels, Caption)];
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
            Axis y = new("y = (x − v t) / w") { Min = -3, Max = 3 };
            Mark[] collapse = Series("t", [.. later.Select(one => (one.Time, one.Collapse))]);
            panels.AddRange([new(y, new("w S / κ"), [.. collapse, law]), .. Residuals.Of(y, "f_{KPZ}", collapse)]);
        }

        return new(
            "structure",
            panels,
            "S is the covariance of the densities at two points of the record."
            + (later is []
                ? ""
                : " The collapse follows the patterns at their speed v. Its width w comes from the measured W(t) and "
                    + $"κ, so it compares the shape alone with KPZ. {Residuals.Caption}"));
    }

    private static Points Grey(IEnumerable<CurvePoint> curve) => new(Data.Of(curve)) { Style = new(Colour.Grey) };

    private static Mark[] LastTime(GrowthAnalysis found) =>
        found.Saturates ? [Data.Guide(found.LastTime, "last time fitted")] : [];

    private static Mark[] Series(string symbol, IReadOnlyList<(double Scale, CurvePoint[] Curve)> curves) =>
        Data.Series(curves.Select(
            one => ($"{symbol} = {Numerals.Of(one.Scale)}", (IReadOnlyList<CurvePoint>)one.Curve)));
}
