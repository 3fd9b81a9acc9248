using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>
/// Shares out the work for the coefficients over rounds that grow up to fivefold. Each round either makes the
/// realisations longer, or begins again with a longer ring or another density step, if that is what limits them.
/// </summary>
/// <param name="point">The model.</param>
/// <param name="pilot">What its pilot found.</param>
/// <param name="density">The density that the results are wanted at.</param>
internal sealed class CoefficientPlanner(JobPoint point, PilotFindings pilot, double density)
{
    // So a round whose sizes turn out wrong wastes a fifth of the work. Less than the least would not beat the pilot.
    private const double Growth = 5, LeastRoundSeconds = 1.5;

    // Errors fall as the square root of the work. A round aims beyond what is needed, and leaves room to begin again.
    private const double Margin = 1.5, LeastGrowth = 3;

    // The ring is the longest whose relaxation takes this share of a round: the larger where it must grow.
    private const double RelaxationShare = 0.25, GrowingRelaxationShare = 0.5;

    // A ring that is too short grows by at least this, and signs of phases are tested on one of twice the length.
    private const double LeastRingGrowth = 1.3, PhaseRingGrowth = 2;

    // T_relax is known only roughly beforehand.
    private const double RelaxationTimes = 1.15 * CoefficientAnalysis.RelaxationTimes;

    // Nine densities need some cars and holes, and the sum for κ needs some length.
    private const int FewestCarsOrHoles = 40, ShortestExactRing = 3000;
    private const double LongestRing = 1e6;

    // With little work the density step grows by at most this, since its bias can only be judged.
    private const double WidestStepFactor = 1.15;

    private readonly Job job = point.Job;
    private readonly CoefficientStages stages = new(point);

    // In the other studies, the length, the relaxation and the realisations given are those of the later runs.
    private bool OwnsSizes => job.Study == StudyKind.Hydro;

    private int? GivenLength => (OwnsSizes ? job.Length : null) ?? job.HydroLength;

    private int? GivenRealisations => OwnsSizes ? job.Realisations : null;

    // With given realisations there is one round too, so that more of them can be added to the same plan.
    private bool CanCorrect =>
        job.Steps is null && GivenRealisations is null && (GivenLength is null || job.DensityStep is null);

    /// <summary>The next round, which has no stages once the coefficients have had their work.</summary>
    /// <param name="history">What has been run.</param>
    /// <param name="seconds">The nominal seconds that they get in any case.</param>
    /// <param name="shortfall">
    /// The factor by which their errors are too large, where the job leaves the work open.
    /// </param>
    /// <param name="decision">What the first stage is to record of the study's later rounds.</param>
    public Round Next(
        History history, double seconds, Func<HydroFindings, double> shortfall, PilotDecision? decision = null)
    {
        double spent = history.Granted(SeriesNames.Coefficients);
        Series? series = history.Find(SeriesNames.Coefficients);
        HydroFindings? found =
            series is null ? null : CoefficientAnalysis.Analyse(history, density, series.First.System.Length);
        CoefficientReview? review = found is null ? null : new(found, series!.Last.CoefficientSizes!, job.Precision);
        double? step = job.DensityStep is null ? review?.BetterStep : null;
        bool isOpen = point.Budget.IsOpenEnded && job.Steps is null;
        if (isOpen && !Continuation.IsWorthwhile(spent, seconds)
            && Math.Max(shortfall(found!), review!.Shortfall) is not <= 1 and var factor)
        {
            double growth = CanCorrect && step is not null ? LeastGrowth
                : double.IsNaN(factor) ? Growth
                : Math.Clamp(Margin * factor * factor, LeastGrowth, Growth);
            seconds = Math.Min(growth * spent, point.Budget.Most.Coefficients);
        }

        double target = seconds;
        while (CanCorrect && target / Growth > 2 * spent && (target == seconds || target / Growth >= LeastRoundSeconds))
            target /= Growth;
        Phase? then = isOpen || target < seconds ? Phase.Coefficients : null;
        if (series is null)
        {
            Stage first = Begin(target, 0, pilot.Cautious, StepFor(target), (0, 1));
            return new([first with { PilotDecision = decision }], then, seconds - target);
        }

        int realisations = GivenRealisations ?? RealisationsFor(series.First.Budget);
        if (job.Steps is not null || !Continuation.IsWorthwhile(spent, seconds))
        {
            bool goesOn = isOpen && realisations > series.Planned;
            return new(Continuation.Stages(series, realisations), goesOn ? then : null);
        }

        bool longer = GivenLength is null && review!.NeedsLongerRing(1 + ((target - spent) / series.Last.Budget));
        (IReadOnlyList<Stage> next, string action) =
            Further(series, found!, longer, step, target - spent, realisations);
        string state = $"So far κ = {found!.Coefficients.Kappa} and j″ = {found.Coefficients.Curvature}.";
        return new(next, then, seconds - target) { Note = $"{state} {action}" };
    }

    private (IReadOnlyList<Stage>, string) Further(
        Series series, HydroFindings found, bool longer, double? step, double seconds, int realisations)
    {
        CoefficientSizes old = series.Last.CoefficientSizes!;

        // A new start throws the old sums away, so it must soon outweigh them.
        if (CanCorrect && (longer || step is not null) && seconds > 1.5 * series.Last.Budget)
        {
            Scaling scaling = Scales.Cautious(found.Coefficients) ?? pilot.Cautious;
            double spacing = step ?? ((double)old.CarStep / old.Length);
            double growth = !longer ? 1 : found.RingsWithPhases > 0 ? PhaseRingGrowth : LeastRingGrowth;
            Stage again = Begin(seconds, series.First.Attempt + 1, scaling, spacing, (old.Length, growth));
            CoefficientSizes sizes = again.CoefficientSizes!;
            return ([again], Words.Of($"Measuring again on {sizes.Length} cells, ")
                + Words.Of($"at densities {(double)sizes.CarStep / sizes.Length:G2} apart."));
        }

        int sharers = GivenRealisations is null ? series.Planned : RealisationsFor(series.Last.Budget + seconds);
        Stage pass = stages.Pass(series, seconds / sharers) with { Budget = series.Last.Budget + seconds };
        return (Continuation.Stages(series, realisations, pass), "Making the same runs longer.");
    }

    private int RealisationsFor(double seconds) => Budget.RealisationsAt(seconds / point.Budget.Shares.Coefficients);

    /// <summary>
    /// Noise falls as 1 / (h² √work) and the bias rises as h^6, so the best step h goes as work^(-1/16).
    /// </summary>
    private double StepFor(double seconds) => pilot.DensityStep
        * Math.Min(Math.Pow(seconds / point.Budget.Shares.Coefficients, -1.0 / 16), WidestStepFactor);

    /// <summary>The sizes do not depend on the number of realisations asked for, so that more can be added.</summary>
    private Stage Begin(double seconds, int attempt, Scaling scaling, double step, (int Length, double Growth) before)
    {
        JobPoint at = point.AtDensity(density);
        bool exact = point.Model.HasExactState;
        int realisations = RealisationsFor(seconds);
        Ring ring = at.Ring(GivenLength ?? AffordableLength());
        double stepsInBudget = seconds / realisations / ring.StepSeconds;

        // Where E is near zero T_relax has no bound. The analysis allows for a relaxation that was cut short.
        long? given = exact ? 0 : OwnsSizes ? job.Relax : null;
        long relax = given ?? RoundNumbers.Up(
            Math.Min(Relaxation(ring.Length), stepsInBudget / 2 / CoefficientStages.Chains), JobRules.MaxSteps);

        // Where a jam cannot be given its time to dissolve, the analysis leaves that check out.
        long jamRelax = given is null && JamSteps(ring.Length) <= GrowingRelaxationShare * stepsInBudget
            ? Math.Max(relax, (long)JamSteps(ring.Length))
            : relax;
        double left = Math.Max(stepsInBudget - AllChains(relax, jamRelax), stepsInBudget / 2);
        long steps = job.Steps ?? RoundNumbers.Up(left / CoefficientStages.TotalShare, JobRules.MaxSteps);

        int room = (Math.Min(ring.CarsPerLane, ring.Length - ring.CarsPerLane) - 1) / FlowDerivatives.Reach;
        double spacing = job.DensityStep ?? Math.Max(step, DensityStep.Finest(scaling.Kappa, ring.Length));
        int carStep = Math.Min(Math.Max((int)Math.Round(spacing * ring.Length), 1), Math.Max(room, 0));
        var sizes = new CoefficientSizes(
            ring.Length, ring.CarsPerLane, carStep, GivenRealisations ?? realisations, relax, steps);
        return stages.First(sizes, jamRelax, attempt) with { Budget = seconds };

        double Relaxation(int length) => RelaxationTimes * scaling.TimeToSpread(length);

        static double JamSteps(int length) => CoefficientAnalysis.StepsPerCellToClearJam * length;

        static double AllChains(double each, double jam) =>
            ((CoefficientStages.Chains - 1) * each) + Math.Max(each, jam);

        int AffordableLength()
        {
            double shortest =
                Math.Max(FewestCarsOrHoles / Math.Min(density, 1 - density), exact ? ShortestExactRing : 0);
            double share = before.Growth > 1 ? GrowingRelaxationShare : RelaxationShare;
            double Cost(int length) =>
                realisations * AllChains(Relaxation(length), JamSteps(length)) * at.Ring(length).StepSeconds;
            int affordable = RoundNumbers.Choose(
                RoundNumbers.Lengths,
                Math.Max(LongestRing, 2 * shortest),
                length => length < 1.5 * shortest || Cost(length) <= share * seconds);
            double least = before.Growth * before.Length;
            return Math.Max(affordable, RoundNumbers.Lengths.FirstOrDefault(length => length >= least, affordable));
        }
    }
}
