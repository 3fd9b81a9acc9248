using Nasch.Models;
using Nasch.Models.Families;
using Nasch.Observables;
using Nasch.Studies;

namespace Nasch.Jobs;

/// <summary>The values that a job may hold.</summary>
internal static class JobRules
{
    public const int MaxLength = 1_000_000_000;
    public const int MaxPoints = 10_000;
    public const int MaxTimes = 100;
    public const int MaxTime = 1_000_000_000;
    public const int MaxRealisations = 1_000_000;
    public const int MaxOrigins = 2_000_000_000;
    public const int MaxFreshStarts = 1_000_000;
    public const long MaxSteps = 1_000_000_000_000_000;
    public const int MaxThreads = 4096;
    public const double MinEffort = 1e-4,
        MaxEffort = 1e6;
    public const double MinPrecision = 1e-5, MaxPrecision = 0.5;
    public const double MinDensityStep = 1e-6,
        MaxDensityStep = 0.125;

    // Nine densities, and the windows that give κ, need some room.
    private const int ShortestHydroRing = 400;

    public static void Check(Job job)
    {
        RequireDefined("study", job.Study);
        RequireDefined("kernel", job.Kernel);
        if (job.Models is not { Count: >= 1 and <= MaxPoints })
            throw new InvalidJobException("model", $"must give from 1 to {MaxPoints} points, not {job.Models?.Count}.");
        foreach (Job atSite in job.BySite)
            CheckAtSite(atSite);
    }

    public static void CheckRule(Rule? rule)
    {
        if (
            rule is null
            || string.IsNullOrEmpty(rule.Name)
            || !char.IsAsciiLetterLower(rule.Name[0])
            || !rule.Name.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '-'))
        {
            throw new InvalidJobException(
                "model",
                $"must have a name of lower-case letters, digits and dashes that starts with a letter, "
                    + $"not '{rule?.Name}'."
            );
        }

        if (!rule.IsBuiltIn && Rule.BuiltIn.Any(other => other.Name == rule.Name))
            throw new InvalidJobException("model", $"must not be named '{rule.Name}', which is a built-in model.");
    }

    public static void Require(string key, double? value, double least, double most)
    {
        if (value is { } given && !(given >= least && given <= most))
            throw new InvalidJobException(key, Words.Of($"must be from {least:G10} to {most:G10}, not {given}."));
    }

    public static void Refuse(Refusal? refusal)
    {
        if (refusal is var (key, problem))
            throw new InvalidJobException(key, problem);
    }

    private static void CheckAtSite(Job job)
    {
        CheckStart(job);
        if (job.Observers is null || job.Observers.Contains(null)
            || job.Observers.DistinctBy(observer => observer.Name).Count() < job.Observers.Count)
        {
            throw new InvalidJobException("observers", "must each have a name of their own.");
        }

        Require("effort", job.Effort, MinEffort, MaxEffort);
        Require("precision", job.Precision, MinPrecision, MaxPrecision);
        bool takesPrecision = job is { Study: StudyKind.Kpz or StudyKind.Hydro or StudyKind.Modes, Steps: null };
        if (job.Precision is not null && !takesPrecision)
            throw new InvalidJobException("precision", "is for kpz, hydro and modes, with the steps left open.");
        Require("length", job.Length, job.Study == StudyKind.Hydro ? ShortestHydroRing : 1, MaxLength);
        Require("hydro_length", job.HydroLength, ShortestHydroRing, MaxLength);
        Require("realisations", job.Realisations, 1, MaxRealisations);
        Require("origins", job.Origins, 1, job.Grows ? MaxFreshStarts : MaxOrigins);
        Require("tau", job.Tau, 1, MaxTime);
        Require("relax", job.Relax, 0, MaxSteps);
        Require("steps", job.Steps, 1, MaxSteps);
        Require("density_step", job.DensityStep, MinDensityStep, MaxDensityStep);
        if (job.Resolution is { } bin && (!int.IsPow2(bin) || bin > CellBins.MaxWidth))
        {
            throw new InvalidJobException(
                "resolution",
                $"must be a power of two from 1 to {CellBins.MaxWidth}, not {bin}.");
        }

        if (job.Times is { Count: < 1 or > MaxTimes })
            throw new InvalidJobException("times", $"must list from 1 to {MaxTimes} times, not {job.Times.Count}.");
        foreach (int time in job.Times ?? [])
            Require("times", time, 1, MaxTime);
        foreach (Model model in job.Models)
            Check(job, model);
        if (job.Study == StudyKind.Road)
            RoadRules.Check(job);
    }

    private static void Check(Job job, Model model)
    {
        CheckRule(model.Rule);
        KindRules.CheckShares(model);
        foreach (Setting setting
            in Setting.All.Where(one => one != Setting.Density || !(model.IsOpen || job.AutoDensity)))
        {
            Require(setting.Key, setting.Given(model), setting.RangeIn(model).Least, setting.RangeIn(model).Most);
        }

        if (job.Study != StudyKind.Road && (model.Alpha ?? model.Beta) is not null)
            throw new InvalidJobException("alpha", "and beta are for the study road.");
        if (job.Study is not (StudyKind.Simulate or StudyKind.Road))
            Refuse(Refusals.OfStudy(model, densities: job.Study == StudyKind.Modes ? 2 : 1));
        Refuse(Refusals.Of(model, isRoad: job.Study == StudyKind.Road));

        Family family = model.Family;
        string? kinds = model.Parts.DistinctKinds is [var first, ..] ? first.Plural : null;
        string inPairs = $"must be even for {model.Rule}, whose half steps pair the cells.";
        Refuse(job switch
        {
            _ when job.Length % family.CellsInUnit > 0 => new("length", inPairs),
            _ when job.HydroLength % family.CellsInUnit > 0 => new("hydro_length", inPairs),
            _ when model.Cells is { Length: var cells } && cells != job.Length =>
                new("length", Words.Of($"must be {cells}, which is the number of rows in the table of cells.")),
            { Start: not null } when family.StartsOnlyExactly =>
                new("start", $"does not apply to {model.Rule}, which starts from its exact state."),
            { AutoDensity: true } when kinds is not null => new("density", $"cannot be auto with {kinds}."),
            { SuppliedStart: { } supplied } when kinds is not null && (supplied.IsTyped || !model.HasSpeeds) =>
                new(supplied.IsTyped ? "start" : "start_file", $"cannot place {kinds}."),
            { SuppliedStart: null, AutoDensity: false } when !model.IsOpen && !Fits(job, model) =>
                new("density", "leaves a lane too short for its long vehicles."),
            { Study: StudyKind.Modes, Observers.Count: > 0 } => new("observers", "do not apply to the study modes."),
            _ => null,
        });
    }

    private static bool Fits(Job job, Model model) =>
        new Ring(model, job.Kernel, job.Length ?? (job.Study == StudyKind.Road ? Job.DefaultRoadLength : 10_000))
            .HoldsItsVehicles();

    private static void CheckStart(Job job)
    {
        RequireDefined("start", job.Start ?? Start.Equal);
        Refuse(job switch
        {
            { Start: not null, SuppliedStart: not null } => new("start", "cannot be given together with a start file."),
            { AutoDensity: true, SuppliedStart: not null } =>
                new("density", "cannot be auto with a start file, which fixes it."),
            { Grows: true, Study: not StudyKind.Kpz } =>
                new("start", "must be equal, random or megajam; flat and step are for the study kpz."),
            { Grows: true, Relax: not null } =>
                new("relax", "does not apply to a flat or a step start, which is measured from its first step."),
            { Grows: true, Tau: not null } =>
                new("tau", "does not apply to a flat or a step start, where each origin is a fresh start."),
            { Start: Start.Step } when job.Models.Any(model => model.Parts.ChangesLanes) =>
                new("start", "can be step on one lane only."),
            _ => null,
        });
    }

    private static void RequireDefined<T>(string key, T value)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
        {
            throw new InvalidJobException(
                key,
                $"must be one of {string.Join(", ", Enum.GetValues<T>().Select(Words.Name))}.");
        }
    }
}
