using Nasch.Models;
using Nasch.Observables;

namespace Nasch.Studies;

/// <summary>The values that a job may hold.</summary>
internal static class JobRules
{
    public const int MaxLength = 1_000_000_000;
    public const int MaxPoints = 10_000;
    public const int MaxTimes = 100;
    public const int MaxTime = 1_000_000_000;
    public const int MaxRealisations = 1_000_000;
    public const int MaxOrigins = 2_000_000_000;
    public const long MaxSteps = 1_000_000_000_000_000;
    public const int MaxThreads = 4096;
    public const double MinEffort = 1e-4, MaxEffort = 1e6;
    public const double MinDensityStep = 1e-6, MaxDensityStep = 0.125;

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

        Require("effort", job.Effort, MinEffort, MaxEffort);
        Require("length", job.Length, job.Study == StudyKind.Hydro ? ShortestHydroRing : 1, MaxLength);
        Require("hydro_length", job.HydroLength, ShortestHydroRing, MaxLength);
        Require("realisations", job.Realisations, 1, MaxRealisations);
        Require("origins", job.Origins, 1, MaxOrigins);
        Require("tau", job.Tau, 1, MaxTime);
        Require("relax", job.Relax, 0, MaxSteps);
        Require("steps", job.Steps, 1, MaxSteps);
        Require("density_step", job.DensityStep, MinDensityStep, MaxDensityStep);
        if (job.Resolution is { } bin && (!int.IsPow2(bin) || bin > CellBins.MaxWidth))
            throw new InvalidJobException("resolution", $"must be a power of two from 1 to {CellBins.MaxWidth}, not {bin}.");
        if (job.Times is { Count: < 1 or > MaxTimes })
            throw new InvalidJobException("times", $"must list from 1 to {MaxTimes} times, not {job.Times.Count}.");
        foreach (int time in job.Times ?? [])
            Require("times", time, 1, MaxTime);
    }

    public static void Check(Model model)
    {
        Require("vmax", model.Vmax, 1, Model.MaxVmax);
        Require("p", model.P, 0, 1);
        Require("density", model.Density, 0, 1);
        Require("lanes", model.Lanes, 1, 2);
        Require("p_change", model.PChange, 0, 1);
    }

    public static void Require(string key, double? value, double least, double most)
    {
        if (value is { } given && !(given >= least && given <= most))
            throw new InvalidJobException(key, Words.Of($"must be from {least:G10} to {most:G10}, not {given}."));
    }

    private static void RequireDefined<T>(string key, T value)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
            throw new InvalidJobException(key, $"must be one of {string.Join(", ", Enum.GetValues<T>().Select(Words.Name))}.");
    }
}
