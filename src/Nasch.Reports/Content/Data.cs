using Nasch.Reports.Figures;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>Turns results into the data of marks, with bars of one standard error.</summary>
internal static class Data
{
    public static Datum At(this Estimate estimate, double x) => new(x, estimate.Value, estimate.Error);

    public static Datum[] Of(IEnumerable<CurvePoint> curve) => [.. curve.Select(point => point.Y.At(point.X))];
}
