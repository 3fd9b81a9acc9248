using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Planning.Open;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>Refuses, before any work is done, a job that could not fit in memory or end in a lifetime.</summary>
internal static class Feasibility
{
    private const double MostSeconds = 100 * 365.25 * 86400;
    private const int TypicalLength = 100_000,
        TypicalTime = 1600;

    // The largest E in the paper. It stands in for the pilot: most models relax more slowly, and none spreads faster by
    // much.
    private static readonly Scaling FastestRelaxing = new(0.05, 0, 50);

    public static void Check(Job job, int threads) =>
        Check(job, threads, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    public static void Check(Job job, int threads, long availableBytes)
    {
        JobRules.Require("threads", threads, 1, JobRules.MaxThreads);
        (string Key, double Amount, string Advice)[] memory = Memory(job, threads);
        double bytes = memory.Sum(part => part.Amount);
        if (bytes > availableBytes)
        {
            (string key, _, string advice) = memory.MaxBy(part => part.Amount);
            throw new InvalidJobException(
                key,
                $"makes the run need {Words.Bytes(bytes)} of memory, and there is {Words.Bytes(availableBytes)}. "
                    + $"{advice}"
            );
        }

        (string Key, double Amount)[] work = [.. job.BySite.SelectMany(Work)];
        double seconds = work.Sum(part => part.Amount);
        if (seconds > MostSeconds)
        {
            throw new InvalidJobException(
                work.MaxBy(part => part.Amount).Key,
                $"makes the run take about {Words.Duration(seconds)} of one core; at most 100 years are allowed.");
        }
    }

    /// <summary>About the most memory that the job takes, beyond the program's own.</summary>
    public static double Bytes(Job job, int threads) => Memory(job, threads).Sum(part => part.Amount);

    private static int LengthOf(Job job) => job.Study == StudyKind.Simulate
        ? JobPoint.AllOf(job).Max(FlowPlanner.LengthOf)
        : job.Sites.Max(site => site.Length) ?? (TypicalLength / (int)Math.Sqrt(CopiesOf(job)));

    private static int CopiesOf(Job job) => job.Models.Max(model => Chains.Planned(model, job.Kernel, 1).Copies);

    private static int RealisationsOf(Job job) => job.Realisations ?? (job.Study == StudyKind.Simulate
        ? FlowPlanner.DefaultRealisations
        : Budget.RealisationsAt(job.EffortPerPoint));

    private static (string Key, double Amount, string Advice)[] Memory(Job job, int threads)
    {
        if (job.Study == StudyKind.Road)
            return RoadMemory(job, threads);

        int length = Math.Max(LengthOf(job), job.HydroLength ?? 0);
        double realisations = RealisationsOf(job);
        double busy = Math.Min(threads, realisations * job.PointCount);
        double cars = job.Models.Max(model => model.Density * model.Lanes) * length;
        double cells = (double)job.Models.Max(model => model.Layers) * length * CopiesOf(job);
        double road = busy * ((16 * cars) + (1.5 * cells));
        string lengthKey = length == job.HydroLength ? "hydro_length" : "length";
        double sums = job.Study == StudyKind.Simulate ? 60_000 : 4000;
        if (job.Study is not (StudyKind.Kpz or StudyKind.Modes))
            return [(lengthKey, road, "Use a shorter ring or fewer threads."), Results(sums)];

        LagGrid[] grids =
        [
            .. (job.Times ?? [TypicalTime])
                .Select(time => DynamicsChain.Grid(FastestRelaxing, time, length, job.Resolution)),
        ];
        double kept = job.Grows || job.Models.All(model => new JobPoint(job, model).StartsExactly)
            ? 0
            : KeptState.Bytes(cells, cars, job.Models.Max(model => model.Vmax));
        int longest = grids.Max(grid => grid.Time);
        var schedule = new OriginSchedule(0, job.Tau ?? SamplingSizer.ClosestTau(longest), job.Origins ?? int.MaxValue);
        return
        [
            (
                lengthKey,
                road + (21 * cars * job.PointCount) + (busy * 4 * cells / grids.Min(grid => grid.Bin)),
                "Use a shorter ring or fewer threads."),
            (
                "tau",
                busy * schedule.Pending(longest) * ((cells / 8) + 100),
                "Every origin is kept until the longest time: space them further apart."),
            Results(grids.Sum(grid => 24.0 * (grid.Lags + 100)) + kept),
        ];

        (string, double, string) Results(double perUnit) =>
            ("realisations", perUnit * realisations * job.PointCount, "Use fewer and longer ones.");
    }

    private static (string Key, double Amount, string Advice)[] RoadMemory(Job job, int threads)
    {
        // Five bytes a car while a state is listed. A unit's sums hold a few packed states, a profile and a cycle.
        (double Units, double Running, double Kept)[] roads =
        [
            .. from point in JobPoint.AllOf(job)
               let road = RoadPlanner.RoadOf(point)
               let states = 3 * KeptState.Bytes(road.Cells, road.Cells / 2, road.Model.Vmax)
               let map = RoadStages.GridOf(point, road) is { } grid ? 256.0 * grid.Phases * grid.Places : 0
               select ((double)(job.Realisations ?? RoadPlanner.RealisationsAt(job.EffortPerPoint, road)),
                   6.0 * road.Cells, states + map + (300.0 * road.Length)),
        ];
        double busy = Math.Min(threads, roads.Sum(road => road.Units));
        return
        [
            ("length", busy * roads.Max(road => road.Running), "Use a shorter road or fewer threads."),
            ("length", roads.Sum(road => road.Units * road.Kept),
                "Use a shorter road, or fewer points or realisations."),
        ];
    }

    private static (string Key, double Amount)[] Work(Job job)
    {
        if (job.Study == StudyKind.Road)
        {
            double step = job.Models.Select(model => RoadPlanner.RoadOf(new(job, model)))
                .Sum(road => (job.Realisations ?? RoadPlanner.RealisationsAt(job.EffortPerPoint, road))
                    * road.StepSeconds);
            return
            [
                ("relax", step * job.Relax ?? 0), ("steps", step * job.Steps ?? 0),
                ("times", step * job.Times?.Max() ?? 0),
            ];
        }

        double runs = RealisationsOf(job);
        double perStep = runs * job.Models.Sum(model => new Ring(model, job.Kernel, LengthOf(job)).StepSeconds);
        bool relaxesItself =
            job is { Study: StudyKind.Kpz or StudyKind.Relaxation, Length: not null, Grows: false }
            && !job.Models.All(model => new JobPoint(job, model).StartsExactly);
        int longest = job.Times?.Max() ?? TypicalTime;
        return
        [
            job.Relax is { } relax
                ? ("relax", relax * perStep)
                : ("length", relaxesItself ? FastestRelaxing.TimeToSpread(job.Length ?? 0) * perStep : 0),
            ("steps", (job.Steps ?? 0) * perStep),
            ("origins", (double)(job.Origins ?? 0) * (job.Tau ?? (longest / 2)) * perStep),
            ("times", job is { Study: StudyKind.Kpz or StudyKind.Modes, Times: not null, Length: null }
                ? RelaxationForTime()
                : 0),
        ];

        double RelaxationForTime()
        {
            int length = (int)Math.Min(40 * FastestRelaxing.Width(longest), JobRules.MaxLength);
            return runs
                * FastestRelaxing.TimeToSpread(length)
                * job.Models.Sum(model => new Ring(model, job.Kernel, length).StepSeconds);
        }
    }
}
