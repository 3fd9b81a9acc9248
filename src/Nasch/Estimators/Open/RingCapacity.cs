using Nasch.Engine;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Estimators.Open;

/// <summary>The top of j(ρ), from rings.</summary>
internal static class RingCapacity
{
    // Coefficients are carried to the top only from within this share of the density.
    private const double Reach = 0.1;

    /// <summary>The flows of a row of densities.</summary>
    public static CurvePoint[] Flows(Series series) =>
    [
        .. StationarySamples.Of(series).Select(run =>
            new CurvePoint(run.Ring.Density, Jackknife.Mean(series.Rows.SelectMany(run.BlockFlows)), double.NaN)),
    ];

    /// <summary>Where a quartic through a fine row of densities is highest.</summary>
    public static double Density(CurvePoint[] flows) =>
        TopFit.Highest([.. flows.Select(at => at.X)], [.. flows.Select(at => at.Y.Value)], 4)[0];

    /// <summary>
    /// Coefficients that were measured near the top are carried by δ = −j′ / j″ to where j′ = 0. Half of each change
    /// joins its error. Without coefficients, the top is the largest of the flows.
    /// </summary>
    public static Capacity Of(double density, Coefficients near, IReadOnlyList<CurvePoint> flows)
    {
        Estimate shift = -near.CollectiveVelocity / near.Curvature;
        if (!new Capacity(default, near, flows).SetsScales || !(Math.Abs(shift.Value) < Reach * density))
        {
            CurvePoint top = flows.MaxBy(at => at.Y.Value);
            return new(new(top.X, double.NaN), new Coefficients { Flow = top.Y }, flows);
        }

        Estimate Carried(Estimate value, Estimate slope) =>
            slope.IsKnown ? (value + (slope * shift)).Widened(slope.Value * shift.Value / 2) : value;
        Coefficients hydro = CoefficientAnalysis.Derived(
            Carried(near.Flow, near.CollectiveVelocity / 2),
            Carried(near.Kappa, near.KappaSlope),
            new(0, 0),
            Carried(near.Curvature, near.ThirdDerivative),
            1);
        return new(shift + density, hydro with { RelaxationTime = Estimate.Unknown }, flows);
    }
}
