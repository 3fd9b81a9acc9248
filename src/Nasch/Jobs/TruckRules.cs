using Nasch.Models;
using Nasch.Studies;
using static Nasch.Jobs.JobRules;

namespace Nasch.Jobs;

/// <summary>The values that a job with two kinds of vehicle may hold.</summary>
internal static class TruckRules
{
    public static void Check(Job job)
    {
        foreach (Model model in job.Models)
        {
            CheckStudy(job, model);
            if (model.HasTrucks)
                Check(job, model);
        }
    }

    private static void CheckStudy(Job job, Model model)
    {
        bool isHalfStep = model.Rule is HalfStepRule;
        const string Advice = "two conserved densities, and this study is for one. Use nasch modes.";
        (string Key, string Problem)? fault = (job.Study, model) switch
        {
            (not (StudyKind.Modes or StudyKind.Simulate), _) when isHalfStep => ("model", $"{model.Rule} has {Advice}"),
            (not (StudyKind.Modes or StudyKind.Simulate), { HasTrucks: true }) => ("truck_share", $"makes {Advice}"),
            (_, { HasTrucks: false }) when isHalfStep || job.Study == StudyKind.Modes =>
                ("truck_share", "is needed: the share of the vehicles that are trucks."),
            (_, { HasTrucks: false, TruckP: not null }) => ("truck_p", "needs trucks. Give their share too."),
            (_, { HasTrucks: false, TruckVmax: not null }) => ("truck_vmax", "needs trucks. Give their share too."),
            (_, { Coupling: not null, Rule: not CoupledLanesRule }) =>
                ("coupling", "applies only to the model coupled-lanes."),
            (_, { HasTrucks: true }) when !isHalfStep && model.Rule != Rule.Nasch =>
                ("truck_share", $"is for the models nasch, overtaking and coupled-lanes, not {model.Rule}."),
            (StudyKind.Modes, { Lanes: 1 }) when !isHalfStep => (
                "lanes",
                "must be 2. On one lane nobody overtakes, so the order is frozen and there is no second mode."),
            _ => null,
        };
        if (fault is var (key, problem))
            throw new InvalidJobException(key, problem);
    }

    private static void Check(Job job, Model model)
    {
        Require("truck_share", model.TruckShare, 0, 1);
        Require("truck_p", model.TruckP, 0, 1);
        Require("truck_vmax", model.TruckVmax, 1, model.Vmax);
        if (job.AutoDensity)
            throw new InvalidJobException("density", "cannot be auto with trucks.");
        if (job.SuppliedStart is { } supplied)
            throw new InvalidJobException(supplied.IsTyped ? "start" : "start_file", "cannot place trucks.");
        if (job is { Study: StudyKind.Modes, Observers.Count: > 0 })
            throw new InvalidJobException("observers", "do not apply to the study modes.");
        if (model.Rule is HalfStepRule rule)
            CheckHalfSteps(job, model, rule);
    }

    private static void CheckHalfSteps(Job job, Model model, HalfStepRule rule)
    {
        double fuller = model.Density * Math.Max(model.TruckShare!.Value, 1 - model.TruckShare.Value);
        (string Key, string Problem)? fault = model switch
        {
            _ when job.Length % 2 == 1 => ("length", $"must be even for {rule}, whose half steps pair the cells."),
            _ when job.HydroLength % 2 == 1 =>
                ("hydro_length", $"must be even for {rule}, whose half steps pair the cells."),
            _ when job.Start is not null => ("start", $"does not apply to {rule}, which starts from its exact state."),
            { TruckVmax: not null } => ("truck_vmax", $"does not apply to {rule}, which has no speeds."),
            { P: 0 } => ("p", $"must be above 0 for {rule}."),
            { TruckP: 0 } => ("truck_p", $"must be above 0 for {rule}."),
            { CouplingOfLanes: not > 0 } => ("coupling", "must be above 0."),
            _ when rule.Coins(model).Max() is > 1 and var chance => (
                "coupling",
                Words.Of($"{model.CouplingOfLanes} makes a vehicle stay with the probability {chance:G6}, above 1.")),
            _ when fuller > 1 => ("density", Words.Of($"puts {fuller:G6} vehicles in each cell of one lane.")),
            _ => null,
        };
        if (fault is var (key, problem))
            throw new InvalidJobException(key, problem);
    }
}
