using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>
/// <c>p_change</c> in a job that has one lane only. Its values have no effect, but each of them makes a point.
/// </summary>
internal static class IdleSweep
{
    private static readonly double Default = new Model().PChange;

    public static bool IsGiven(Job job) => IsIdle(job) && job.Models.Any(model => model.PChange != Default);

    public static Job Without(Job job) => IsIdle(job) && !job.Zips
        ? job with { Models = [.. job.Models.Select(model => model with { PChange = Default }).Distinct()] }
        : job;

    /// <summary>
    /// The job that gave this many points. Nasch 0.1.0 left the sweep out of job.toml, and any values give the same
    /// results as those that were lost.
    /// </summary>
    public static Job Restore(Job job, int points)
    {
        (int values, int rest) = Math.DivRem(points, job.PointCount);
        if (!IsIdle(job) || IsGiven(job) || job.Zips || values < 2 || rest != 0)
            return job;

        // Of the keys of the model, only the density varies faster.
        return job with
        {
            Models =
            [
                .. from family in job.Models.GroupBy(model => model with { Density = 0 })
                   from value in Enumerable.Range(1, values)
                   from model in family
                   select model with { PChange = (double)value / values },
            ],
        };
    }

    private static bool IsIdle(Job job) => !job.Models.Any(model => model.Parts.ChangesLanes);
}
