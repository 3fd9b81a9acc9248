using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Studies;
using static Nasch.Jobs.JobRules;
using static Nasch.Studies.StudyKind;

namespace Nasch.Runs.Jobs;

/// <summary>The settings of the run: its start, sizes and seed.</summary>
internal static class RunKeys
{
    private static readonly StudyKind[] Every = Enum.GetValues<StudyKind>();

    public static IReadOnlyList<JobKey> All { get; } =
    [
        new(
            "start", "NAME",
            "equal, random, megajam, or a road such as ..3..2.: where relaxation begins. "
                + "In kpz also flat or step, which are tested against Tracy-Widom.",
            [Kpz, Simulate],
            (job, text) => TypedRoad.IsOne(text) ? job : job with { Start = Values.Choice<Start>("start", text) },
            job => job.Start is { } start ? Words.Name(start)
                : job.SuppliedStart is { IsTyped: true } typed ? typed.Source
                : null),
        JobKey.ForSite(
            Site.LengthKey, "L", "Cells in the ring or the road. A list or from:to:step makes a sweep.", (1, MaxLength),
            (site, cells) => site with { Length = cells }),
        new(
            "times", "T,T,...",
            "Times at which to compare with the KPZ laws. On an open road, for the cars that enter an empty one.",
            [Kpz, Road, Modes],
            (job, text) => job with { Times = Times(text) },
            job => job.Times is null ? null : string.Join(',', job.Times)),
        Count(
            "realisations", "P", "Independent runs, whose scatter gives the error bars.", Every, (1, MaxRealisations),
            job => job.Realisations, (job, value) => job with { Realisations = (int)value }),
        Count(
            "origins", "M", "Time origins in each realisation.", [Kpz, Modes], (1, MaxOrigins),
            job => job.Origins, (job, value) => job with { Origins = (int)value }),
        Count(
            "tau", "T", "Steps between origins.", [Kpz, Modes], (1, MaxTime),
            job => job.Tau, (job, value) => job with { Tau = (int)value }),
        Count(
            "resolution", "CELLS", "Cells between samples along the road, a power of two; 1 keeps every site apart.",
            [Kpz], (1, CellBins.MaxWidth), job => job.Resolution, (job, value) => job with { Resolution = (int)value }),
        Count(
            "relax", "N", "Steps to discard before measuring.", [Kpz, Hydro, Simulate, Road, Modes], (0, MaxSteps),
            job => job.Relax, (job, value) => job with { Relax = (long)value }),
        Count(
            "steps", "N", "Steps to measure the flow for, in each realisation.", Every, (1, MaxSteps),
            job => job.Steps, (job, value) => job with { Steps = (long)value }),
        Count(
            "hydro_length", "L", "Cells in the ring on which the coefficients are measured.", [Kpz, Relaxation, Modes],
            (1, MaxLength), job => job.HydroLength, (job, value) => job with { HydroLength = (int)value }),
        Real(
            "density_step", "H", "Spacing of the densities that give v_col and j''.", (MinDensityStep, MaxDensityStep),
            job => job.DensityStep, (job, value) => job with { DensityStep = value }),
        Real(
            "effort", "X", "The work to spend. Default 1, but kpz and modes run until they have a verdict, up to 10.",
            (MinEffort, MaxEffort), job => job.Effort, (job, value) => job with { Effort = value })
            with { Studies = [Kpz, Hydro, Relaxation, Road, Modes] },
        Real(
            "precision", "SHARE", "Run until kappa and j'' have this relative error. --effort then caps the work.",
            (MinPrecision, MaxPrecision), job => job.Precision, (job, value) => job with { Precision = value })
            with { Studies = [Kpz, Hydro, Modes] },
        Real(
            "cell_length", "METRES", "The length of a cell, which adds km/h and vehicles an hour. Usually 7.5.",
            (0.001, 1000), job => job.CellLength, (job, value) => job with { CellLength = value })
            with { Studies = [Simulate, Road] },
        Real(
            "step_time", "SECONDS", "The time of a step, which does the same. Usually 1.",
            (0.001, 60), job => job.StepTime, (job, value) => job with { StepTime = value })
            with { Studies = [Simulate, Road] },
        new(
            "kernel", "fast|plain", "plain runs the rule car by car on the Mersenne Twister, as a cross-check.", Every,
            (job, text) => job with { Kernel = Values.Choice<Kernel>("kernel", text) },
            job => job.Kernel == Kernel.Fast ? null : Words.Name(job.Kernel)),
        Count(
            "seed", "S", "Seed of every random stream. Default 1.", Every, (0, ulong.MaxValue),
            job => job.Seed, (job, value) => job with { Seed = (ulong)value }),
    ];

    /// <summary>The job's length, for something that fits only one.</summary>
    public static int? OneLength(Job job, string what) => job.Sites.All(site => site.Length == job.Length)
        ? job.Length
        : throw new InvalidJobException(Site.LengthKey, $"cannot be swept with {what}, which takes one length.");

    private static int[] Times(string text) =>
    [
        .. Values.Items("times", text, MaxTimes)
            .Select(item => (int)Values.Count("times", item, 1, MaxTime)).Distinct().Order(),
    ];

    private static JobKey Count(
        string name, string placeholder, string help, StudyKind[] studies, (decimal Least, decimal Most) range,
        Func<Job, decimal?> get, Func<Job, decimal, Job> set) => new(
        name, placeholder, help, studies,
        (job, text) => set(job, Values.Count(name, text, range.Least, range.Most)), job => Text(get(job)));

    // Most such keys serve the studies that measure coefficients.
    private static JobKey Real(
        string name, string placeholder, string help, (double Least, double Most) range,
        Func<Job, double?> get, Func<Job, double, Job> set) => new(
        name, placeholder, help, [Kpz, Hydro, Relaxation, Modes],
        (job, text) => set(job, Values.Real(name, text, range.Least, range.Most)), job => Text(get(job)));

    private static string? Text(object? value) => value is null ? null : Words.Of($"{value}");
}
