using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Benchmarks;

/// <summary>
/// Writes the long runs on which the tests try the fit of the limits: the variance and the skewness of χ at times that
/// double. They are kept in tests/Nasch.Tests/Validation/curves.csv.
/// </summary>
internal static class CurveLibrary
{
    // One run spans seven doublings. A second, short one goes on below its first time.
    private const int Doublings = 7;
    private const double EarlyShare = 0.1;

    private static readonly Rule GapHop =
        Rule.FromText("v = 1 if gap > 0 and chance(0.125 if gap == 1 else 0.875) else 0");

    private static readonly Road[] Roads =
    [
        new("exact half", new() { Vmax = 1, P = 0.25, Density = 0.5 }, 12_800, 6),
        new("exact dilute", new() { Vmax = 1, P = 0.75, Density = 0.2 }, 51_200, 6),
        new("exact dense", new() { Vmax = 1, P = 0.125, Density = 0.8 }, 51_200, 6),
        new("exact flat", new() { Vmax = 1, P = 0.5, Density = 0.5 }, 12_800, 6, Start.Flat),
        new("rule gap-hop", new() { Rule = GapHop, Vmax = 1, Density = 0.5 }, 51_200, 10),
        new("rule fukui-ishibashi", new() { Rule = Rule.FukuiIshibashi, P = 0.5, Density = 0.28 }, 25_600, 10),
        new("rule slow-to-start", new() { Rule = Rule.SlowToStart, Density = 0.16 }, 25_600, 15),
        new("rule two-lanes", new() { Lanes = 2, Vmax = 2, Density = 0.25 }, 12_800, 20),
        new("free 2", new() { Vmax = 2, P = 0.25, Density = 0.22 }, 25_600, 10),
        new("free 3", new() { Vmax = 3, P = 0.25, Density = 0.173 }, 25_600, 15),
        new("free 4", new() { Vmax = 4, P = 0.25, Density = 0.14 }, 25_600, 25),
        new("free 5", new() { Vmax = 5, P = 0.25, Density = 0.12 }, 102_400, 50),
        new("jammed 2", new() { Vmax = 2, P = 0.5, Density = 0.3 }, 51_200, 12),
        new("jammed 3", new() { Vmax = 3, P = 0.25, Density = 0.35 }, 102_400, 25),
        new("jammed 4", new() { Vmax = 4, P = 0.25, Density = 0.25 }, 204_800, 50),
        new("jammed 5", new() { Vmax = 5, P = 0.5, Density = 0.3 }, 409_600, 70),
    ];

    public static void Write(string[] names)
    {
        Console.WriteLine("road,kappa,curvature,scale_error,t,variance,variance_error,skewness,skewness_error");
        foreach (Road road in Roads.Where(road => names.Length == 0 || names.Contains(road.Name)))
        {
            var job = new Job { Models = [road.Model], Start = road.Start };
            double effort = road.Seconds / 3 / new Shares().Coefficients;
            Coefficients hydro = CoefficientAnalysis.Exact(road.Model, road.Model.Density, 1)
                ?? Study.Run(new Job { Study = StudyKind.Hydro, Models = [road.Model], Effort = effort })[0].Hydro;
            Approach early = Sample(job, hydro, road.Time >> (Doublings + 1), EarlyShare * road.Seconds);
            Approach late = Sample(job, hydro, road.Time, road.Seconds);
            foreach (Extrapolation[] fits in from run in new[] { early, late }
                                             where run is not null
                                             select new[] { run.ChiVariance, run.Skewness })
            {
                foreach ((double time, var variance, var skewness) in fits[0].Times.Zip(fits[0].Values, fits[1].Values))
                {
                    Console.WriteLine(
                        Words.Of($"{road.Name},{hydro.Kappa.Value:G5},{hydro.Curvature.Value:G5},")
                        + Words.Of(
                            $"{hydro.ChiVarianceRelativeError:F4},{time},{variance.Value:F5},{variance.Error:F5},")
                        + Words.Of($"{skewness.Value:F5},{skewness.Error:F5}"));
                }
            }
        }
    }

    private static Approach Sample(Job job, Coefficients hydro, int time, double seconds)
    {
        var point = new JobPoint(job with { Times = [time], Seed = (ulong)time }, job.Models[0]);
        var sizer = new SamplingSizer(point, Scales.Of(hydro), seconds);
        var history = new History();
        history.Add(new(new SamplingStages(point, sizer).First(sizer.Choose(), hydro, 0)));
        StageWork stage = history.Open!;
        Parallel.For(0, stage.Plan.Units, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, unit =>
            Study.Complete(new(0, stage, unit, new(history, null, [])), new(1, 0, 1), null, default));
        LimitLaws law = job.Start == Start.Flat ? LimitLaws.Flat : LimitLaws.Stationary;
        return Approach.Of(TimeSamples.Of(history.Find(SeriesNames.Sampling)!), hydro, law)!;
    }

    /// <summary>A model, its longest time, and the nominal seconds of sampling.</summary>
    private sealed record Road(string Name, Model Model, int Time, double Seconds, Start? Start = null);
}
