using Nasch.Models;
using Nasch.Observables;
using Nasch.Studies;
using static Nasch.Studies.JobRules;

namespace Nasch.Runs.Jobs;

/// <summary>Every setting of a job. Flags, help, job files and stored jobs all come from this one table.</summary>
internal static class JobKeys
{
    private static readonly StudyKind[] Every = Enum.GetValues<StudyKind>();
    private static readonly StudyKind[] Kpz = [StudyKind.Kpz];
    private static readonly StudyKind[] WithCoefficients = [StudyKind.Kpz, StudyKind.Hydro, StudyKind.Relaxation];

    public static IReadOnlyList<JobKey> All { get; } =
    [
        JobKey.ForModel(
            "model", "NAME", "nasch (the default), slow-to-start, cruise-control, fukui-ishibashi or ssep.",
            RuleCatalog.Find, model => model.Rule, (model, value) => model with { Rule = value }),
        JobKey.ForModel(
            "lanes", "1|2", "Number of lanes. Default 1.",
            text => (int)Values.Count("lanes", text, 1, 2), model => model.Lanes, (model, value) => model with { Lanes = value }),
        JobKey.ForModel(
            "vmax", "N", "Top speed, from 1 to 63. Default 3.",
            text => (int)Values.Count("vmax", text, 1, Model.MaxVmax), model => model.Vmax, (model, value) => model with { Vmax = value }),
        Fraction("p", "P", "Probability of slowing down. Default 0.25.", model => model.P, (model, value) => model with { P = value }),
        Fraction(
            "p0", "P", "For slow-to-start, probability that a standing car stays put. Default 0.5.",
            model => model.P0, (model, value) => model with { P0 = value }),
        Fraction(
            "p_change", "P", "On two lanes, probability of a wanted, safe lane change. Default 0.5.",
            model => model.PChange, (model, value) => model with { PChange = value }),
        OrAuto(Fraction(
            "density", "RHO", "Cars per cell, or auto for the density at which E is largest. Default 0.173. "
                + "A list or from:to:step, here or on any flag above, makes a sweep.",
            model => model.Density, (model, value) => model with { Density = value })),
        new(
            "start", "NAME", "equal, random or megajam: where relaxation begins. In kpz also flat or step, which are tested against Tracy-Widom.",
            [StudyKind.Kpz, StudyKind.Simulate],
            (job, text) => job with { Start = Values.Choice<Start>("start", text) },
            job => job.Start is { } start ? Words.Name(start) : null),
        Count("length", "L", "Cells in the ring.", Every, 1, MaxLength, job => job.Length, (job, value) => job with { Length = (int)value }),
        new(
            "times", "T,T,...", "Times at which to compare with the KPZ laws.", Kpz,
            (job, text) => job with
            {
                Times = [.. Values.Items("times", text, MaxTimes).Select(item => (int)Values.Count("times", item, 1, MaxTime)).Distinct().Order()],
            },
            job => job.Times is null ? null : string.Join(',', job.Times)),
        Count(
            "realisations", "P", "Independent runs, whose scatter gives the error bars.", Every, 1, MaxRealisations,
            job => job.Realisations, (job, value) => job with { Realisations = (int)value }),
        Count("origins", "M", "Time origins in each realisation.", Kpz, 1, MaxOrigins, job => job.Origins, (job, value) => job with { Origins = (int)value }),
        Count("tau", "T", "Steps between origins.", Kpz, 1, MaxTime, job => job.Tau, (job, value) => job with { Tau = (int)value }),
        Count(
            "resolution", "CELLS", "Cells between samples along the road, a power of two; 1 keeps every site apart.", Kpz, 1, CellBins.MaxWidth,
            job => job.Resolution, (job, value) => job with { Resolution = (int)value }),
        Count("relax", "N", "Steps to discard before measuring.", [StudyKind.Kpz, StudyKind.Hydro, StudyKind.Simulate], 0, MaxSteps, job => job.Relax, (job, value) => job with { Relax = (long)value }),
        Count(
            "steps", "N", "Steps to measure the flow for, in each realisation.", [.. WithCoefficients, StudyKind.Simulate], 1, MaxSteps,
            job => job.Steps, (job, value) => job with { Steps = (long)value }),
        Count(
            "hydro_length", "L", "Cells in the ring on which the coefficients are measured.", [StudyKind.Kpz, StudyKind.Relaxation], 1, MaxLength,
            job => job.HydroLength, (job, value) => job with { HydroLength = (int)value }),
        Real(
            "density_step", "H", "Spacing of the densities that give v_col and j''.", WithCoefficients, MinDensityStep, MaxDensityStep,
            job => job.DensityStep, (job, value) => job with { DensityStep = value }),
        Real(
            "effort", "X", "Scales the work that automatic sizes aim at; errors fall as its square root. Default 1.", WithCoefficients, MinEffort, MaxEffort,
            job => job.Effort, (job, value) => job with { Effort = value }),
        new(
            "kernel", "fast|plain", "plain runs the rule car by car on the Mersenne Twister, as a cross-check.", Every,
            (job, text) => job with { Kernel = Values.Choice<Kernel>("kernel", text) },
            job => job.Kernel == Kernel.Fast ? null : Words.Name(job.Kernel)),
        Count("seed", "S", "Seed of every random stream. Default 1.", Every, 0, ulong.MaxValue, job => job.Seed, (job, value) => job with { Seed = (ulong)value }),
        StartKey.For(StudyKind.Kpz, StudyKind.Simulate, StudyKind.Relaxation),
        TextKeys.Title,
    ];

    public static IEnumerable<JobKey> Of(StudyKind study) => All.Where(key => key.Studies.Contains(study));

    /// <summary>The job that settings describe, checked. Keys that are absent keep their defaults.</summary>
    public static Job Build(StudyKind study, IReadOnlyDictionary<string, string> settings)
    {
        var job = new Job { Study = study, Models = [new Model { Rule = RuleCatalog.Default }] };
        foreach (JobKey key in All.Where(key => settings.ContainsKey(key.Name)))
        {
            job = key.Studies.Contains(study)
                ? key.Apply(job, settings[key.Name])
                : throw new InvalidJobException(key.Name, $"does not apply to the study {Words.Name(study)}.");
        }

        if (settings.ContainsKey("p0") && !job.Models.Any(model => model.UsesP0))
            throw new InvalidJobException("p0", "applies only to the model slow-to-start.");
        Check(job);
        return StartKey.SetDensity(job, densityGiven: settings.ContainsKey("density"));
    }

    /// <summary>The settings that build this job again, defaults included.</summary>
    public static IEnumerable<(JobKey Key, string Text)> Settings(Job job) =>
        from key in Of(job.Study)
        where Matters(key.Name, job)
        let text = key.Text(job)
        where text is not null
        select (key, text);

    private static bool Matters(string key, Job job) => key switch
    {
        "model" => RuleCatalog.Default != Rule.Nasch || job.Models.Any(model => model.Rule != Rule.Nasch),
        "lanes" or "p_change" => job.Models.Any(model => model.Lanes == 2),
        "p0" => job.Models.Any(model => model.UsesP0),
        _ => true,
    };

    private static JobKey OrAuto(JobKey density) => density with
    {
        Apply = (job, text) => text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase) ? job with { AutoDensity = true } : density.Apply(job, text),
        Text = job => job.AutoDensity ? "auto" : density.Text(job),
    };

    private static JobKey Fraction(string name, string placeholder, string help, Func<Model, double> get, Func<Model, double, Model> set) =>
        JobKey.ForModel(name, placeholder, help, text => Values.Real(name, text, 0, 1), get, set);

    private static JobKey Count(
        string name, string placeholder, string help, StudyKind[] studies, decimal least, decimal most, Func<Job, decimal?> get, Func<Job, decimal, Job> set) =>
        new(name, placeholder, help, studies, (job, text) => set(job, Values.Count(name, text, least, most)), job => Text(get(job)));

    private static JobKey Real(
        string name, string placeholder, string help, StudyKind[] studies, double least, double most, Func<Job, double?> get, Func<Job, double, Job> set) =>
        new(name, placeholder, help, studies, (job, text) => set(job, Values.Real(name, text, least, most)), job => Text(get(job)));

    private static string? Text(object? value) => value is null ? null : Words.Of($"{value}");
}
