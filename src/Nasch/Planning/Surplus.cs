using Nasch.Engine;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>What a point has been given beyond what a job asks for. Such a job would take the run back.</summary>
internal static class Surplus
{
    /// <summary>The setting as a job file says it, or null if there is none.</summary>
    public static string? Of(Job job, History history)
    {
        Goal[] goals = [.. history.Rounds.Select(round => round.Goal!)];
        Job[] earlier = [.. goals.Select(goal => job with { Effort = goal.Effort, Precision = goal.Precision })];

        // A run that stopped when it knew counts with what it spent, and not with its cap.
        double spent = (history.Granted(SeriesNames.Coefficients) + history.Granted(SeriesNames.Sampling))
            / new Budget(1, false, new Shares()).Total;
        double effort = earlier.Where(before => before.Effort != job.Effort)
            .Select(before => before.IsOpenEnded ? Math.Min(spent, before.Effort ?? spent) : before.EffortPerPoint)
            .DefaultIfEmpty().Max();
        double most = job.IsOpenEnded ? job.Effort ?? Budget.DefaultCap : job.EffortPerPoint;
        double? precision = goals.Min(goal => goal.Precision);
        int? given = goals.Max(goal => goal.Origins);
        int? origins = given ?? history.Plans.Max(stage => stage.SamplingSizes?.Origins);
        bool fewerOrigins = job.Origins is null ? given is not null : job.Origins < origins;
        return effort > most ? Words.Of($"effort = {effort:G6}")
            : precision < job.Precision ? Words.Of($"precision = {precision}")
            : fewerOrigins ? Words.Of($"origins = {origins}")
            : null;
    }
}
