using Nasch.Language;
using Nasch.Models;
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
        foreach (Model model in job.Models)
            Check(model);
        CheckStart(job);
        if (job.Observers is null || job.Observers.Contains(null)
            || job.Observers.DistinctBy(observer => observer.Name).Count() < job.Observers.Count)
        {
            throw new InvalidJobException("observers", "must each have a name of their own.");
        }

        Require("effort", job.Effort, MinEffort, MaxEffort);
        Require("precision", job.Precision, MinPrecision, MaxPrecision);
        if (job is { Precision: not null, Steps: not null } or { Precision: not null, Study: > StudyKind.Hydro })
            throw new InvalidJobException("precision", "is for the studies kpz and hydro, with the steps left open.");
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
        TruckRules.Check(job);
        RoadRules.Check(job);
    }

    public static void Check(Model model)
    {
        Require("vmax", model.Vmax, 1, Model.MaxVmax);
        Require("p", model.P, 0, 1);
        Require("density", model.Density, 0, model.Rule is CoupledLanesRule ? 2 : 1);
        Require("lanes", model.Lanes, 1, 2);
        Require("p_change", model.PChange, 0, 1);
        Require("p0", model.P0, 0, 1);
        CheckRule(model.Rule);
        if (model.Lanes == 2 && model.Rule != Rule.Nasch)
        {
            throw new InvalidJobException(
                "lanes",
                model.Rule is CoupledLanesRule
                    ? "does not apply to coupled-lanes, which has its two lanes already."
                    : $"must be 1 for the model {model.Rule}; only nasch has rules for changing lane.");
        }

        try
        {
            (model.Rule as TextRule)?.Prove(model);
        }
        catch (RuleTextException fault)
        {
            throw new InvalidJobException("model", $"has a fault in its rule, at {fault.Message}");
        }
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

    private static void CheckStart(Job job)
    {
        RequireDefined("start", job.Start ?? Start.Equal);
        (string Key, string Problem)? fault = job switch
        {
            { Start: not null, SuppliedStart: not null } => ("start", "cannot be given together with a start file."),
            { AutoDensity: true, SuppliedStart: not null } => (
                "density",
                "cannot be auto with a start file, which fixes it."),
            { Grows: true, Study: not StudyKind.Kpz } => (
                "start",
                "must be equal, random or megajam; flat and step are for the study kpz."),
            { Grows: true, Relax: not null } => (
                "relax",
                "does not apply to a flat or a step start, which is measured from its first step."),
            { Grows: true, Tau: not null } => (
                "tau",
                "does not apply to a flat or a step start, where each origin is a fresh start."),
            { Start: Start.Step } when job.Models.Any(model => model.Lanes == 2) => (
                "start",
                "can be step on one lane only."),
            _ => null,
        };
        if (fault is var (key, problem))
            throw new InvalidJobException(key, problem);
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
