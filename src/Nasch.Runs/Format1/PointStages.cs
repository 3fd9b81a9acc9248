using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Runs.Format1;

/// <summary>The stages of one model, in order. Before each is made, the caller supplies the sums of the last.</summary>
internal sealed class PointStages(Job job, Model model, Func<IReadOnlyList<Sums>> lastSums)
{
    public const string RelaxedState = "road";

    private readonly StreamKey key = StreamKey.Of(job.Seed, model.StreamName);
    private readonly Budget budget = new(job);

    public IEnumerable<Stage> All()
    {
        if (job.Study == StudyKind.Simulate)
            return [Flow(job)];
        if (!Obstacles.AreEvident(model, job.Length))
            return FromPilot();
        int length = Math.Min(job.Length ?? 5000, 100_000);
        Job brief = job with { Length = length, Relax = 20_000, Steps = 5000, Realisations = 2, SuppliedStart = null };
        return [Flow(brief)];
    }

    private Stage Flow(Job sized)
    {
        Ring ring = Legs.Ring(model, job.Kernel, sized.Length ?? 10_000);
        long relax = sized.Relax ?? 100_000, steps = sized.Steps ?? 1_000_000;
        int blocks = (int)Math.Min(steps, Math.Clamp(0.1 * steps * ring.StepSeconds / ring.LookSeconds, 16, 128));
        long[] looks = [.. Enumerable.Range(0, blocks + 1).Select(block => relax + (steps * block / blocks))];
        ObserverPlan observer = Legs.WithLaneChanges(new ObserverPlan.Timeline("flow", looks), ring, looks.Length);
        ChainPlan chain =
            Legs.Timeline(ring, Legs.StartOf(sized), key.ForEachUnit(Purpose.Simulation), observer, looks);
        return new(SeriesNames.Flow, Phase.Sampling, sized.Realisations ?? 1, ring, [chain]);
    }

    private IEnumerable<Stage> FromPilot()
    {
        var pilot = new Pilot(job, model, key);
        yield return pilot.Stage;

        PilotFindings found = pilot.Findings(lastSums());
        IEnumerable<Stage> rest = job.Study switch
        {
            StudyKind.Kpz => Kpz(found),
            StudyKind.Relaxation => Relaxation(found),
            _ => [Coefficients(found, budget.Coefficients, model.Density, null).Stage],
        };
        foreach (Stage stage in rest)
            yield return stage;
    }

    private (CoefficientRuns Runs, Stage Stage) Coefficients(
        PilotFindings pilot, double seconds, double density, PilotDecision? decision)
    {
        CoefficientSizes sizes = HydroPlanner.Plan(job, model with { Density = density }, pilot, seconds);
        var runs = new CoefficientRuns(sizes, model, job.Kernel, key);
        return (runs, runs.Stage with { Budget = seconds, PilotDecision = decision });
    }

    private IEnumerable<Stage> Kpz(PilotFindings pilot)
    {
        string? obstacle = Obstacles.FreeFlow(job, model, pilot) ?? (job.Grows && pilot.Diffusivity is not null
            ? "The model has no flow, so it has no characteristic to follow from a flat or a step start."
            : null);
        if (obstacle is not null)
        {
            var decision = new PilotDecision { Obstacle = obstacle };
            yield return Coefficients(pilot, budget.RoughCoefficients, model.Density, decision).Stage;
            yield break;
        }

        var planner = new SamplingPlanner(job, model, pilot);
        SamplingSizes plan = planner.Plan();
        Ring ring = Legs.Ring(model, job.Kernel, plan.Length);
        double given = planner.Seconds(plan, budget.Realisations);
        double seconds = pilot.Diffusivity is not null ? budget.RoughCoefficients
            : job.Origins is null ? budget.Coefficients
            : Math.Max(Math.Clamp(given, budget.RoughCoefficients, budget.Coefficients), 0.15 * given);
        double mixing = model.Lanes == 2 && !job.Grows ? 0.2 * seconds : 0;
        (CoefficientRuns runs, Stage stage) =
            Coefficients(
                pilot, seconds - mixing, ring.Density, new() { Sampling = plan, Diffusivity = pilot.Diffusivity });
        yield return stage;

        (Coefficients hydro, bool stationary) = CoefficientAnalysis.Analyse(runs, lastSums(), ring.Density);
        hydro = hydro with { Diffusivity = pilot.Diffusivity };
        if (!stationary || (hydro.Diffusivity is null && !Obstacles.HaveScales(hydro)))
            yield break;
        if (mixing > 0)
            yield return LaneMixing(hydro, mixing);
        if (job.Grows)
        {
            Stage growth = GrowthRuns.Plan(job, model, plan, hydro, key);
            yield return growth with { Budget = budget.Sampling + budget.Relaxation };
            yield break;
        }

        StartPlan start = new StartPlan.Arranged(Arrangement.Stationary);
        if (!Legs.StartExactly(job, model))
        {
            var relaxing = new ChainPlan(
                ring, Legs.StartOf(job), key.For(Purpose.Relaxation), plan.Relax, [], ring.Seconds(plan.Relax, 1));
            yield return new(
                SeriesNames.Relaxation, Phase.Relaxation, 1, ring, [relaxing with { KeepAs = RelaxedState }]);
            start = new StartPlan.Kept(SeriesNames.Relaxation, 0, RelaxedState, Unit: 0);
        }

        LagGrid[] grids =
            [.. plan.Times.Select(time => SamplingPlanner.Grid(hydro.Scaling, time, plan.Length, job.Resolution))];
        var origins = new OriginSchedule(plan.Relax, plan.Tau, plan.Origins);
        ChainPlan chain = Legs.Dynamics(ring, start, key.ForEachUnit(Purpose.Sampling), origins, grids);
        yield return new(SeriesNames.Sampling, Phase.Sampling, plan.Realisations, ring, [chain])
        {
            Budget = budget.Sampling,
            SamplingSizes = plan,
        };
    }

    private Stage LaneMixing(Coefficients hydro, double seconds)
    {
        const int Length = 10_000, Realisations = 16, Tau = 320;
        Ring ring = Legs.Ring(model, job.Kernel, Length);
        LagGrid[] grids =
            [.. Enumerable.Range(0, 8).Select(i => SamplingPlanner.Grid(hydro.Scaling, 5 << i, Length, null))];
        double perUnit = seconds / Realisations;
        long relax = RoundNumbers.Up(
            Math.Min(hydro.Scaling.TimeToSpread(Length), 0.2 * perUnit / ring.StepSeconds), JobRules.MaxSteps);
        double perOrigin = (Tau * ring.StepSeconds) + (SamplingPlanner.Looks(grids, ring, 1, Tau) * ring.LookSeconds);
        var origins =
            new OriginSchedule(relax, Tau, (int)RoundNumbers.Up(0.8 * perUnit / perOrigin, JobRules.MaxOrigins));
        ChainPlan chain =
            Legs.Dynamics(ring, Legs.StartOf(Start.Equal), key.ForEachUnit(Purpose.LaneMixing), origins, grids);
        return new(SeriesNames.LaneMixing, Phase.Relaxation, Realisations, ring, [chain]);
    }

    private IEnumerable<Stage> Relaxation(PilotFindings pilot)
    {
        Ring ring = Legs.Ring(model, job.Kernel, job.Length ?? 20_000);
        var decision = new PilotDecision { Obstacle = Obstacles.FreeFlow(job, model, pilot) };
        (CoefficientRuns runs, Stage stage) = Coefficients(pilot, budget.RoughCoefficients, ring.Density, decision);
        yield return stage;

        Coefficients found = CoefficientAnalysis.Analyse(runs, lastSums(), ring.Density).Found;
        if (decision.Obstacle is not null || !Obstacles.HaveScales(found))
            yield break;
        double relaxationTime = found.Scaling.TimeToSpread(ring.Length);
        long[] looks =
        [
            .. Enumerable.Range(-17, 22)
                .Select(k => (long)Math.Min(Math.Ceiling(relaxationTime * Math.Pow(2, k / 2.0)), JobRules.MaxSteps))
                .Distinct(),
        ];
        List<(string Name, StartPlan Plan)> starts =
        [
            .. new[] { Start.Equal, Start.Random, Start.Megajam }
                .Select(start => (Words.Name(start), Legs.StartOf(start))),
        ];
        if (job.SuppliedStart is not null)
            starts.Add(("file", new StartPlan.Supplied()));
        double perUnit = starts.Count * looks[^1] * ring.StepSeconds;
        int realisations =
            job.Realisations ?? (int)Math.Clamp(RoundNumbers.Up(budget.Sampling / perUnit, 4000), 16, 4000);
        StreamKey own = key.ForEachUnit(Purpose.Relaxation);
        IEnumerable<ChainPlan> chains = starts.Select((start, leg) =>
            Legs.Timeline(
                ring, start.Plan, own.For(Purpose.Leg, leg), new ObserverPlan.Timeline(start.Name, looks), looks));
        yield return new(SeriesNames.Starts, Phase.Sampling, realisations, ring, [.. chains]);
    }
}
