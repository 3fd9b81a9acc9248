using Nasch.Reports.Figures;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>Turns results into marks.</summary>
internal static class Data
{
    public static Datum At(this Estimate estimate, double x) => new(x, estimate.Value, estimate.Error);

    public static Datum[] Of(IEnumerable<CurvePoint> curve) =>
        [.. curve.Select(point => point.Y.At(point.X) with { Exact = point.Exact })];

    public static Points Measured(IEnumerable<CurvePoint> curve) => new(Of(curve));

    /// <summary>The law or the fit that stands beside a curve.</summary>
    public static Line Theory(IEnumerable<CurvePoint> curve) => new([.. curve.Select(at => new Datum(at.X, at.Exact))]);

    public static Mark[] Joined(Datum[] data, string? label, Style style) =>
        [new Line(data).As(label, style), new Points(data).As(label, style)];

    public static Mark[] Banded(Datum[] data, string? label, Style style) =>
        [new Band(data).As(label, style), new Line(data).As(label, style)];

    /// <summary>Each curve in a style of its own.</summary>
    public static Mark[] Series(IEnumerable<(string Label, IReadOnlyList<CurvePoint> Curve)> curves) =>
        [.. curves.Select((one, index) => Measured(one.Curve).As(one.Label, Style.Series(index, curves.Count())))];

    /// <summary>The value that a quantity should tend to.</summary>
    public static Mark Limit(double y, string label) => new HorizontalRule(y).As(label, Style.Limit);

    public static Mark Guide(double x, string label) => new VerticalRule(x).As(label, Style.Guide);
}
