using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>
/// Shares out the work for the coefficients of one density or two, over rounds that grow up to fivefold. Each makes
/// the realisations longer, or begins again with a longer ring or other steps, if that is what limits them.
/// </summary>
/// <param name="point">The model.</param>
/// <param name="stencil">The rings to run.</param>
/// <param name="density">The density that the results are wanted at.</param>
internal sealed class CoefficientPlanner(JobPoint point, IStencil stencil, double density)
{
    // So a round whose sizes turn out wrong wastes a fifth of the work. Less than the least would not beat a pilot.
    private const double Growth = 5, LeastRoundSeconds = 1.5;

    // Errors fall as the square root of the work. A round aims beyond what is needed, and leaves room to begin again.
    private const double Margin = 1.5, LeastGrowth = 3;

    // A new start throws the old sums away, so it must have this many times their work.
    private const double RestartGain = 1.5;

    // A ring that is too short grows by at least this, and signs of phases are tested on one of twice the length.
    private const double LeastRingGrowth = 1.3, PhaseRingGrowth = 2;

    private readonly Job job = point.Job;
    private readonly CoefficientStages stages = new(point, stencil, density);

    // Errors below this share are not worth a new start.
    private readonly double smallError = Math.Min(point.Job.Precision ?? 1, 0.005) / 2;

    public CoefficientPlanner(JobPoint point, PilotFindings pilot, double density)
        : this(point, new DensityRow(point, pilot, density), density) { }

    private bool IsOpenEnded => point.Budget.IsOpenEnded && job.Steps is null;

    // With given realisations there is one round too, so that more of them can be added to the same plan.
    private bool CanCorrect => job.Steps is null && stages.GivenRealisations is null
        && (stages.GivenLength is null || job.DensityStep is null);

    /// <summary>The next round, which has no stages once the coefficients have had their work.</summary>
    /// <param name="history">What has been run.</param>
    /// <param name="seconds">The nominal seconds that they get in any case.</param>
    /// <param name="shortfall">The factor by which their errors are too large for the rest of the study.</param>
    /// <param name="decision">What the first stage is to record of the study's later rounds.</param>
    public Round Next(
        History history, double seconds, Func<HydroFindings, double> shortfall, PilotDecision? decision = null)
    {
        if (history.Find(SeriesNames.Coefficients) is not { } series)
        {
            double first = Target(0, seconds);
            double[] firstSteps = stencil.FirstSteps(first / point.Budget.Shares.Coefficients);
            Stage stage = stages.First(first, stencil.Slowest(null), firstSteps);
            return RoundOf([stage with { PilotDecision = decision }], seconds - first);
        }

        double spent = history.Granted(SeriesNames.Coefficients);
        HydroFindings found = stencil.Analyse(history);
        CoefficientSizes old = series.Last.CoefficientSizes!;
        (double[] steps, bool areBetter) = stencil.NextSteps(found, old, smallError);
        bool changesSteps = areBetter && CanCorrect && job.DensityStep is null;
        if (IsOpenEnded && !Continuation.IsWorthwhile(spent, seconds))
        {
            double factor = Math.Max(shortfall(found), found.Shortfall(job.Precision));
            double growth = changesSteps ? LeastGrowth : GrowthFor(factor);
            seconds = factor <= 1 ? seconds : Math.Min(growth * spent, point.Budget.Most.Coefficients);
        }

        int realisations = stages.GivenRealisations ?? stages.RealisationsFor(series.First.Budget);
        if (job.Steps is not null || !Continuation.IsWorthwhile(spent, seconds))
        {
            bool goesOn = IsOpenEnded && realisations > series.Planned;
            return new(Continuation.Stages(series, realisations), goesOn ? Phase.Coefficients : null);
        }

        double target = Target(spent, seconds), more = target - spent;
        double ringGrowth = CanCorrect && stages.GivenLength is null ? RingGrowth(found, more / series.Last.Budget) : 1;
        if ((ringGrowth > 1 || changesSteps) && more > RestartGain * series.Last.Budget)
        {
            Stage again = stages.First(more, stencil.Slowest(found), steps, series, ringGrowth);
            CoefficientSizes sizes = again.CoefficientSizes!;
            string note = Words.Of($"So far {found}. Measuring again on {sizes.Length} cells, ")
                + Words.Of($"at densities {(double)sizes.CarStep / sizes.Length:G2} apart.");
            return RoundOf([again], seconds - target) with { Note = note };
        }

        IReadOnlyList<Stage> longer = Continuation.Stages(series, realisations, stages.Pass(series, more));
        return RoundOf(longer, seconds - target) with { Note = $"So far {found}. Making the same runs longer." };
    }

    private static double GrowthFor(double shortfall) =>
        double.IsNaN(shortfall) ? Growth : Math.Clamp(Margin * shortfall * shortfall, LeastGrowth, Growth);

    /// <summary>What is to have been spent after the next round, on the way to so many seconds in all.</summary>
    private double Target(double spent, double seconds)
    {
        double target = seconds;
        while (CanCorrect && target / Growth > 2 * spent && (target == seconds || target / Growth >= LeastRoundSeconds))
            target /= Growth;
        return target;
    }

    private Round RoundOf(IReadOnlyList<Stage> next, double secondsAhead) =>
        new(next, IsOpenEnded || secondsAhead > 0 ? Phase.Coefficients : null, secondsAhead);

    /// <summary>
    /// The least factor by which the ring has to grow. More steps only lower the noise. So it is too short if, with so
    /// many times the work added, the noise in κ would be under what its sum still misses.
    /// </summary>
    private double RingGrowth(HydroFindings found, double addedWork)
    {
        double Bearable(Coefficients mode) =>
            Math.Max(smallError * mode.Kappa.Value, mode.Kappa.Error / Math.Sqrt(2 + addedWork));
        if (found.Objections.Count == 0 && found.KappaConverges && !(found.KappaBias > found.Modes.Min(Bearable)))
            return 1;
        return found.RingsWithPhases > 0 ? PhaseRingGrowth : LeastRingGrowth;
    }
}
