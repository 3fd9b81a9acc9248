using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Estimators.Open;
using Nasch.Models;
using Nasch.Models.Plain;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Planning.Open;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Studies.Verdicts;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>An open road: its traffic, its phase, and the KPZ laws that apply to it.</summary>
internal sealed class RoadStudy(JobPoint point) : IPointStudy
{
    // The exit does not matter to an empty road's entry while the road is this many widths (E t)^(2/3) long.
    private const double FewestWidths = 3;

    // Trips that outlast the run are missed, which shows beyond this share of it.
    private const double LongestTripShare = 0.1;

    private readonly Job job = point.Job;

    /// <summary>A run keeps the road that it began with, so that all its sums mean the same.</summary>
    public Round Plan(History history) => new RoadPlanner(
        point, history.Plans.FirstOrDefault()?.System as OpenRoad ?? RoadPlanner.RoadOf(point)).Plan(history);

    public PointResult Conclude(History history) => Conclude(history, new(point.Model));

    public PointResult Conclude(History history, PointResult family)
    {
        if (history.Find(SeriesNames.Road) is not { Rows.Count: > 0 } series
            || RoadSettling.Of(history) is not { } settling)
        {
            return new(point.Model);
        }

        var samples = new RoadSamples(series);
        var analysis = new RoadAnalysis(samples, settling, job.Seed);
        OpenTasep? exact = RoadPhases.Exact(samples.Road);
        RoadResult road = analysis.Result() with
        {
            Units = job.Units,
            Exact = exact,
            ExactFlow = exact?.FlowOn(samples.Road.Length) ?? double.NaN,
            Capacity = family.Part as Capacity,
        };
        if (road.Capacity is { } capacity)
            road = WithRing(road, samples, history.Find(SeriesNames.FromEmpty), capacity);

        return new(point.Model)
        {
            Part = road,
            Hydro = new() { Flow = road.Flow },
            Warnings = [.. Warnings(road, analysis.Drifts), .. OfRing(road, family)],
            Sizes = new()
            {
                Length = samples.Road.Length,
                Times = job.Times,
                Realisations = series.Rows.Count,
                Relax = settling.Steps,
                Steps = road.Measured.Steps,
            },
            Picture = new(() => Picture(samples.Road, RoadStages.Relaxed(history))),
        };
    }

    private static IEnumerable<string> Warnings(RoadResult road, bool drifts)
    {
        if (road.Road.MayKeepCars)
        {
            yield return "In this folder's plans, a car leaves only if it would with every chance false. This rule may "
                + "go further when a chance happens, and then these results are wrong. Run it in a new folder.";
        }

        if (!road.Settling.IsRelaxed)
        {
            yield return Words.Of($"The road did not relax in {road.Settling.Steps} steps: ")
                + (road.Settling.MetAt is null
                    ? $"{(road.Road.IsClosed ? "an even and a jammed" : "an empty and a full")} start still differ"
                    : "its starts have only just met")
                + ". The errors of flows and densities span both. More effort relaxes longer, unless relax is given.";
        }
        else if (drifts)
        {
            yield return "The number of cars drifted while it was measured. Give relax a larger value.";
        }

        if (road.Travel?.Mean.Value > LongestTripShare * road.Measured.Steps)
            yield return "The run is short beside a trip, so the travel times miss the slowest cars.";
    }

    private RoadResult WithRing(RoadResult road, RoadSamples samples, Series? fromEmpty, Capacity capacity)
    {
        if (road.Road.IsUniform && road.Settling.MetAt is not null)
            road = road with { Phase = RoadPhases.Of(road, samples, capacity) };
        if (!capacity.SetsScales)
            return road;

        KpzResult? Against(LimitLaws law, TimeSamples[] times) =>
            Array.FindAll(times, time => time.Current[0].Length > 1) is [.., { Grid.HasStructure: true }] varying
                ? Extrapolated.Of(new(capacity.Hydro, law), varying, int.MaxValue).Result
                : null;
        TimeSamples InGreen(Light light) =>
            RoadAnalysis.AsCurrent(samples, SeriesNames.Greens(light.Cell), light.Green);
        Greens Compared(Greens greens) => GreenFan.Obstacle(road, greens.Light, capacity) is { } obstacle
            ? greens with { WhyNotGue = obstacle }
            : greens with { AsCurrent = Against(LimitLaws.Step, [InGreen(greens.Light)]) };
        TimeSamples Entered(ObserverPlan.Passages count) => RoadAnalysis.AsCurrent(
            new(fromEmpty!),
            count.Name,
            (int)count.Schedule.Interval,
            job.Times!.Contains((int)count.Schedule.Interval));

        road = road with
        {
            Greens = [.. road.Greens.Select(Compared)],
            FromEmpty = fromEmpty is { Rows.Count: > 0 }
                ? Against(LimitLaws.EmptyRoad,
                    [.. fromEmpty.First.Chains[0].Observers.OfType<ObserverPlan.Passages>().Select(Entered)])
                : null,
        };
        return road.Phase == RoadPhase.MaximalCurrent ? new MaximalCurrent(samples, capacity).AddTo(road) : road;
    }

    private IEnumerable<string> OfRing(RoadResult road, PointResult family)
    {
        if (road.Capacity is not { } capacity)
            yield break;

        bool scales =
            road.Laws.Count > 0 || road.FromEmpty is not null || road.Greens.Any(one => one.AsCurrent is not null);
        foreach (string warning in scales ? family.Warnings : road.Phase is null ? [] : family.Objections)
            yield return $"On the ring at its largest flow: {warning}";
        bool hasLaws = job.Times is not null || road.Phase == RoadPhase.MaximalCurrent
            || road.Greens.Any(greens => GreenFan.QueueLasts(road, greens.Light, capacity));
        if (hasLaws && !capacity.SetsScales)
        {
            yield return "The ring gave no κ and j″ at its largest flow, so nothing is set against the KPZ laws. "
                + "More effort may give them.";
        }

        if (road.FromEmpty is null)
            yield break;

        double width = capacity.Hydro.Scaling.Width(job.Times!.Max());
        if (FewestWidths * width > road.Road.Length)
        {
            yield return Words.Of(
                $"For GSE at t = {job.Times!.Max()}, the road needs {FewestWidths * width:F0} cells.");
        }

        if (road.Phase != RoadPhase.MaximalCurrent)
        {
            yield return "GSE is the law of an empty road that tends to its maximal current, and this one "
                + (road.Phase is null ? "is not shown to. " : "does not. ")
                + "Behind an entry that is below critical, the cars that enter are Gaussian.";
        }
    }

    /// <summary>
    /// A few cycles of one road. Of a long one, the part round its first light, ramp or slow stretch.
    /// </summary>
    private SpaceTime Picture(OpenRoad road, Traffic relaxed)
    {
        const int MostSites = 1200, FewestSteps = 300, MostSteps = 1500, Cycles = 3;
        RoadLayout layout = road.Layout;
        int sites = Math.Min(road.Length, MostSites);
        int feature = layout.Lights.Select(light => light.Cell).Concat(layout.Ramps.Select(ramp => ramp.Cell))
            .Concat(layout.Stretches.Select(stretch => stretch.From)).DefaultIfEmpty().Min();
        var one = new PlainChain(road with { TimesTrips = false }, relaxed, new Dice(job.Seed));
        return SpaceTime.Record(
            one,
            road,
            sites,
            Math.Clamp(Cycles * layout.Cycle, FewestSteps, MostSteps),
            firstSite: Math.Clamp(feature - (sites / 2), 0, road.Length - sites));
    }
}
