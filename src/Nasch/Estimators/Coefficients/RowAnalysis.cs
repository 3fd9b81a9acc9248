using Nasch.Engine;
using Nasch.Observables;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Estimators;

/// <summary>The coefficients of one density, from a row of nine rings with κ from the central one.</summary>
/// <param name="series">The runs.</param>
/// <param name="density">The density wanted, which is within half a car of the central ring's.</param>
/// <param name="studyLength">The ring for which T_relax is given.</param>
internal sealed class RowAnalysis(Series series, double density, int studyLength) : CoefficientAnalysis(series)
{
    private const string SeparateLanes = "With p_change = 0 the lanes are independent roads. κ is that of their "
        + "mean density, which is less than that of one, so it sets no E or Γ.";

    protected override StationarySamples[] Counts => [Centre];

    private StationarySamples Centre => Runs[Runs.Length / 2];

    protected override HydroFindings Fit(KappaCutoff[] cutoffs, double unrelaxed)
    {
        KappaCutoff cutoff = cutoffs.Single();
        Coefficients found = At(cutoff);
        if (unrelaxed > 0)
            found = found with { Flow = found.Flow.Widened(found.Kappa.Value * found.Curvature.Value * unrelaxed) };
        bool isOneRoad = Centre.Ring.Parts.IndependentRoads == 1;
        if (!isOneRoad)
            found = found with { E = Estimate.Unknown, Gamma = Estimate.Unknown, RelaxationTime = Estimate.Unknown };
        return new(found) { KappaBias = cutoff.Bias, Warnings = isOneRoad ? [] : [SeparateLanes] };
    }

    private Coefficients At(KappaCutoff cutoff)
    {
        double[] densities = [.. Runs.Select(run => run.Ring.Density)];
        double[][] measured = [.. Realisations.Select(sums => FlowDerivatives.Row(Runs, sums, cutoff.Octave))];

        // Separate lanes each keep their number of cars, which doubles the ring's correction.
        double length = Centre.Ring.Length / (double)Centre.Ring.Parts.IndependentRoads;
        Derivatives found = new FlowDerivatives(densities, length).Estimate(measured, density, cutoff.Kappa);

        // κ is carried from the ring's density to the one wanted, along its central difference.
        double KappaAt(int offset, Sums sums) => Runs[FlowDerivatives.Reach + offset].Kappas(sums)[cutoff.Octave];
        double rise = Realisations.Average(sums => KappaAt(1, sums) - KappaAt(-1, sums));
        double slope = rise / (2 * (densities[1] - densities[0]));
        Estimate kappa = cutoff.Kappa + (slope * (density - Centre.Ring.Density));

        return Derived(found.Flow, kappa, found.Slope, found.Curvature, studyLength) with
        {
            CurvatureNoise = found.CurvatureNoise,
            EighthOrderCurvature = found.EighthOrder,
            ThirdDerivative = found.Third,
            KappaSlope = KappaSlope.Of(Runs, Realisations, cutoff.Octave),
            LaneChangeRate = LaneChanges.Rate(Realisations, Centre.Ring),
            KappaCutoff = KappaCutoff.CutoffOf(cutoff.Octave),
            KappaByCutoff = KappaCutoff.Curve(cutoff.ByOctave),
            FlowByDensity = [.. densities.Zip(found.Flows, (at, flow) => new CurvePoint(at, flow, double.NaN))],
        };
    }
}
