using Nasch.Engine;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Runs.Progress;

/// <summary>What a job will cost on this machine, judged from the pilots of a few points. Nothing is written.</summary>
/// <param name="Seconds">Time on the clock, if each thread has a core of its own.</param>
/// <param name="CoreSeconds">Time summed over threads.</param>
/// <param name="NominalSeconds">The same on the core whose costs the plans count with.</param>
/// <param name="MemoryBytes">The most memory held at once.</param>
/// <param name="DiskBytes">The size of the run's folder, checkpoints included.</param>
/// <param name="Sizes">The sizes chosen, as a phrase, where the job has one point.</param>
internal sealed record JobCost(
    double Seconds, double CoreSeconds, double NominalSeconds, double MemoryBytes, double DiskBytes, string? Sizes)
{
    /// <summary>For a job that stops when it knows, the time on the clock if it goes all the way to its cap.</summary>
    public double? MostSeconds { get; private init; }

    private const int MostPilots = 3, SearchUnits = 16;

    // Above this nominal cost, one pilot has to speak for a whole sweep.
    private const double CheapPilotSeconds = 4;

    // The runtime with the figure library loaded; a report with its figures; a point's curves and coefficient sums.
    private const double ProgramBytes = 150e6, ReportBytes = 2e6, PointBytes = 100e3;

    /// <exception cref="InvalidJobException">The job would be refused.</exception>
    public static JobCost Of(Job job, int threads)
    {
        var whole = new StudyRun(job);
        double guessed = whole.ExpectedSeconds;
        Feasibility.Check(job, threads);

        if (job.Study == StudyKind.Road)
            return OfRoads(whole, threads);

        // What the points alone leave of the guess is the search for ρ*, whose work is fixed and so need not be tried.
        double guessedForPoints = job.Points.Sum(point => Alone(point.Job, point.Model).ExpectedSeconds);
        double search = Math.Max(guessed - guessedForPoints, 0);
        StudyRun[] samples = [.. Representatives(job).Select(point => Alone(point.Job, point.Model))];
        double scale = guessedForPoints / samples.Sum(sample => sample.ExpectedSeconds);
        foreach (StudyRun sample in samples)
            RunPilot(sample, Math.Min(threads, Environment.ProcessorCount));

        double Nominal(int workers) => (search / Math.Min(workers, SearchUnits))
            + (scale * samples.Sum(sample => SecondsOnClock(sample, job.PointCount, workers)));

        SamplingSizes? plan =
            samples.Select(sample => sample.Histories[0].PilotDecision?.Sampling).MaxBy(plan => plan?.Length);
        Job sized = plan is null ? job
            : job with { Length = plan.Length, Times = plan.Times, Origins = plan.Origins, Tau = plan.Tau };
        double slowness = MachineSpeed.Slowness(job), memory = Feasibility.Bytes(sized, threads);

        // Checkpoints hold about what memory does.
        return new(
            slowness * Nominal(threads),
            slowness * Nominal(1),
            Nominal(1),
            ProgramBytes + memory,
            ReportBytes + (PointBytes * job.PointCount) + memory,
            job is { PointCount: 1, AutoDensity: false } ? samples[0].Sizes : null)
        {
            MostSeconds =
                whole.MostSeconds is { } most ? slowness * Nominal(threads) * Math.Max(most / Nominal(1), 1) : null,
        };
    }

    /// <summary>Their work is fixed beforehand, but for relaxing longer, and so needs no pilot.</summary>
    private static JobCost OfRoads(StudyRun run, int threads)
    {
        Job job = run.Job;
        double core = MachineSpeed.Slowness(job) * run.ExpectedSeconds, memory = Feasibility.Bytes(job, threads);
        int units = run.Histories.Take(job.PointCount).Sum(history => history.Plans.First().Units);
        double disk = ReportBytes + (PointBytes * job.PointCount) + Feasibility.Bytes(job, 0);
        return new(core / Math.Min(threads, units), core, run.ExpectedSeconds, ProgramBytes + memory, disk, null);
    }

    /// <summary>One point with the effort that it has in its sweep, and with ρ* near where NaSch has it.</summary>
    private static StudyRun Alone(Job job, Model model) => new(job with
    {
        Models = [job.AutoDensity ? model with { Density = 0.7 / (model.Vmax + 1) } : model],
        AutoDensity = false,
        Effort = job.IsOpenEnded ? job.Effort : job.EffortPerPoint,
    });

    /// <summary>The middle points of equal shares of the sweep, in order of the cost of a step.</summary>
    private static IEnumerable<JobPoint> Representatives(Job job)
    {
        bool cheap = job.Models.All(model => new Budget(job, model).Pilot <= CheapPilotSeconds);
        int count = Math.Min(job.PointCount, cheap ? MostPilots : 1);
        double StepSeconds(JobPoint at) => new Ring(at.Model, job.Kernel, at.Job.Length ?? 100_000).StepSeconds;
        JobPoint[] ranked = [.. JobPoint.AllOf(job).OrderBy(StepSeconds)];
        return Enumerable.Range(0, count).Select(share => ranked[((2 * share) + 1) * ranked.Length / (2 * count)]);
    }

    private static void RunPilot(StudyRun run, int threads)
    {
        while (run.NextUnits() is [{ Stage.Phase: Phase.Pilot }, ..] units)
            Study.RunUnits(run, units, threads);
    }

    /// <summary>Each stage runs in waves of one unit a thread, so threads beyond its units stand idle.</summary>
    private static double SecondsOnClock(StudyRun sample, int points, int threads)
    {
        double InWaves(double seconds, double unitsPerPoint) =>
            seconds * Math.Ceiling(unitsPerPoint * points / threads) / (unitsPerPoint * points);

        Job job = sample.Job;
        History history = sample.Histories[0];
        double later = history.Rounds[^1].SecondsAhead;
        double relaxing = history.PilotDecision?.Sampling is { } sizes && new JobPoint(job, job.Models[0]).RelaxesFully
            ? Math.Min(later, sizes.Relax * new Ring(job.Models[0], job.Kernel, sizes.Length).StepSeconds)
            : 0;
        return history.Plans.Sum(stage => InWaves(stage.Seconds, stage.Units))
            + InWaves(relaxing, 1)
            + InWaves(later - relaxing, job.Realisations ?? Budget.RealisationsAt(job.EffortPerPoint));
    }
}
