using MathNet.Numerics.LinearAlgebra;
using Nasch.Engine;
using Nasch.Observables;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// The coefficients of two densities: A and H from the flows on a lattice of rings, and κ from one longer ring, which
/// comes last. A ring's flows are first raised to those of the infinite road:
/// <code>j_l = j_l(L) + tr(H^l κ) / (2L)</code>
/// </summary>
internal sealed class LatticeAnalysis(Series series) : CoefficientAnalysis(series)
{
    private const int Degree = 6, LowerDegree = 4;

    // The ring's correction has a next term, of about this share.
    private const double NextOrder = 0.1;

    private readonly StationarySamples[] first = StationarySamples.Of(series, series.First.System.Parts.Kinds[0]);
    private readonly StationarySamples[] second = StationarySamples.Of(series, series.First.System.Parts.Kinds[1]);

    protected override StationarySamples[] Counts => [first[^1], second[^1], Runs[^1]];

    public static HydroFindings Analyse(History history) => Analyse(history, attempt => new LatticeAnalysis(attempt));

    protected override HydroFindings Fit(KappaCutoff[] cutoffs, double unrelaxed)
    {
        int octave = cutoffs.Max(cutoff => cutoff.Octave);
        double correctionError = NextOrder + (unrelaxed * 2 * Runs[^1].Ring.Length);
        var found = new ModeAnalysis([.. Runs.Select(run => run.Ring)], Fits(octave), octave, correctionError);
        Estimate asymmetry = found.Coefficients.Asymmetry;
        string warning = $"Aκ − κAᵀ is {asymmetry} where it should be zero, so κ or A is further off than its error "
            + "says. More effort measures them on longer rings.";
        return new(new() { Flow = found.Coefficients.TotalFlow, KappaCutoff = KappaCutoff.CutoffOf(octave) })
        {
            TwoDensities = found,
            KappaBias = cutoffs.Max(cutoff => cutoff.Bias / Math.Abs(cutoff.Kappa.Value)),
            Warnings = asymmetry.IsBeyond(ModeCoefficients.ErrorsFromZero) ? [warning] : [],
        };
    }

    /// <summary>One for each of the <see cref="Jackknife.Means"/>.</summary>
    private ModeFits[] Fits(int octave)
    {
        RingMeans[][] byRing = [.. Enumerable.Range(0, Runs.Length).Select(MeansOn)];
        FlowSurface surface = new(Runs[..^1], Degree), lower = new(Runs[..^1], LowerDegree);
        int length = Runs[0].Ring.Length, onLattice = Math.Min(octave, WindowSums.Octaves(length) - 1);
        List<ModeFits> fits = [];
        foreach (int mean in Enumerable.Range(0, byRing[0].Length))
        {
            RingMeans[] lattice = [.. byRing[..^1].Select(ring => ring[mean])];
            Vector<double>[] onRings = [.. lattice.Select(ring => ring.Flows)];
            Vector<double> Infinite(RingMeans ring, int point) =>
                ring.Flows + lower.StateAt(point, onRings, ring.KappaByOctave[onLattice]).FlowDeficit(length);
            Vector<double>[] infinite = [.. lattice.Select(Infinite)];

            Matrix<double>[] sums = byRing[^1][mean].KappaByOctave;
            Matrix<double> Kappa(int last) => (2 * sums[last]) - sums[Math.Max(last - 1, 0)];
            var best = new NormalModes(surface.StateAt(0, infinite, Kappa(octave)), like: fits.FirstOrDefault()?.Best);
            fits.Add(new(
                best,
                LowerDegree: new(lower.StateAt(0, infinite, Kappa(octave)), like: best),
                ShorterSum: new(best.State with { Kappa = Kappa(octave - 1) }, like: best),
                Uncorrected: new(surface.StateAt(0, onRings, Kappa(octave)), like: best),
                KappaByOctave: sums));
        }

        return [.. fits];
    }

    /// <summary>Counting each kind and both together gives all of κ, since κ_all = κ₁₁ + 2 κ₁₂ + κ₂₂.</summary>
    private RingMeans[] MeansOn(int ring)
    {
        double[][] Means(Func<Sums, double[]> row) => Jackknife.Means([.. Realisations.Select(row)]);
        static Matrix<double> Kappa((double First, double Second, double All) of) => TwoDensities.MatrixOf((l, m) =>
            l != m ? (of.All - of.First - of.Second) / 2 : l == 0 ? of.First : of.Second);

        double[][] ofFirst = Means(first[ring].Kappas), ofSecond = Means(second[ring].Kappas);
        double[][] ofAll = Means(Runs[ring].Kappas);
        return
        [
            .. Means(sums => [first[ring].Flow(sums), second[ring].Flow(sums)]).Select((flows, mean) => new RingMeans(
                CreateVector.Dense(flows), [.. ofFirst[mean].Zip(ofSecond[mean], ofAll[mean]).Select(Kappa)])),
        ];
    }

    private sealed record RingMeans(Vector<double> Flows, Matrix<double>[] KappaByOctave);
}
