using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Results;

namespace Nasch.Studies;

/// <summary>Two conserved densities: their coefficients, the class of each normal mode, and its dynamics.</summary>
internal sealed class ModesStudy(JobPoint point) : IPointStudy
{
    // As for one density: a ring has relaxed once correlations have spread over this share of it.
    private const double RelaxedShare = 0.6;

    private readonly string? obstacle = Obstacles.ToModes(point.Model);

    public Round Plan(History history)
    {
        if (obstacle is not null)
            return FlowPlanner.PlanShort(point, history);

        Budget budget = point.Budget;
        if (new ModeCoefficientPlanner(point).Next(history, budget.Coefficients) is { Stages.Count: > 0 } round)
        {
            double sampling = Math.Max(budget.Collapses - history.Granted(SeriesNames.Sampling), 0);
            return round with { SecondsAhead = round.SecondsAhead + sampling };
        }

        (ModeAnalysis found, _) = Analyse(history.Find(SeriesNames.Coefficients)!);
        return found.Coefficients.AreDistinct && !found.Objections.Any()
            ? PlannerOf(found).Next(history, new(() => new ModeDynamics(point, history, found).State))
            : Round.End;
    }

    public PointResult Conclude(History history)
    {
        if (obstacle is not null)
        {
            PointResult flow = new FlowStudy(point).Conclude(history);
            return flow with { Warnings = [$"{obstacle} Only the flow was measured."] };
        }

        if (history.Find(SeriesNames.Coefficients) is not { Rows.Count: > 1 } series)
            return new(point.Model);

        (ModeAnalysis found, string[] warnings) = Analyse(series);
        var dynamics = new ModeDynamics(point, history, found);
        CoefficientSizes sizes = series.Last.CoefficientSizes! with { Realisations = series.Planned };
        SamplingSizes? sampling = dynamics.Modes[0].Dynamics?.SamplingSizes;
        Sizes all = Sizes.Of(sizes, areMain: false);
        bool isUndecided = sampling is not null && history.Open is null && !dynamics.State.IsDecided;
        return new(point.Model)
        {
            Hydro = new() { Flow = found.Coefficients.TotalFlow, KappaCutoff = KappaCutoff.CutoffOf(found.Octave) },
            TwoDensities = new(
                [.. ModeAnalysis.DensitiesOf(found.Centre)],
                found.Coefficients,
                ModeAnalysis.Exact(point.Model, ModeAnalysis.DensitiesOf(found.Centre)),
                [.. found.Readings.Sentences()]),
            Modes = dynamics.Modes,
            Forecast = isUndecided ? PlannerOf(found).Forecast(history, dynamics.State, 0) : null,
            Warnings = [.. warnings, .. dynamics.Warnings],
            CoefficientSizes = sizes,
            SamplingSizes = sampling,
            Sizes = sampling is null ? all : all.With(sampling.Length, sampling.Realisations, sampling),
            LazyPicture = new(() => KpzStudy.Picture(point)),
        };
    }

    /// <summary>The sums for K are kept within the lengths that have relaxed.</summary>
    private static (ModeAnalysis, string[] Warnings) Analyse(Series series)
    {
        var found = new ModeAnalysis(series);
        List<string> warnings = [.. found.Objections];
        StationarySamples run = found.Longest;
        double spread = ModeScales.Slowest(found).Width(run.Relax);
        if (!run.StartsExactly && spread < RelaxedShare * run.Ring.Length)
        {
            found = new(series, WindowSums.OctavesWithin(spread));
            warnings.Add(Words.Of(
                $"The rings for the coefficients relaxed only over about {spread:F0} of {run.Ring.Length} cells. ")
                + "The sums for K were kept short to match. More effort relaxes them further.");
        }

        if (!found.KConverges)
        {
            warnings.Add(
                Words.Of($"Vehicles are correlated over more than {KappaCutoff.CutoffOf(found.LastOctave)} cells, ")
                + "so K may be much larger, and G and E with it.");
        }

        if (found.Coefficients.Asymmetry.IsBeyond(ModeCoefficients.ErrorsFromZero))
        {
            warnings.Add($"JK − KJᵀ is {found.Coefficients.Asymmetry} where it should be zero, so K or J is further "
                + "off than its error says. More effort measures them on longer rings.");
        }

        return (found, [.. warnings]);
    }

    private SamplingPlanner PlannerOf(ModeAnalysis found) => new(point, new(), ModeScales.Of(found));
}
