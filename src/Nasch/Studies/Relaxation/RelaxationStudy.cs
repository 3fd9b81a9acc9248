using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>
/// Follows runs from several starts to four times L^(3/2) / E, to see when they forget where they began.
/// </summary>
internal sealed class RelaxationStudy(Job job, Model model) : IPointStudy
{
    private const int DefaultLength = 20_000;

    // Times are T_relax · 2^(k/2), for k between these.
    private const int FirstHalfOctave = -16,
        LastHalfOctave = 4;

    // Starts agree when their roughness is within this share, and their flow within the ring's own correction.
    private const double Tolerance = 0.05,
        Errors = 3;

    private readonly StreamKey key = StreamKey.Of(job.Seed, model.StreamName);
    private readonly Budget budget = new(job);
    private readonly Ring ring = new(model, job.Kernel, job.Length ?? DefaultLength);
    private readonly HydroStudy hydro = new(job, model);
    private string? obstacle;
    private long[] looks = [];
    private Stage? stage;

    public double ExpectedSeconds =>
        hydro.ExpectedSeconds + (stage?.Seconds ?? (obstacle is null ? budget.Sampling : 0));

    public string? Sizes => Words.Of($"L = {ring.Length}, {Starts.Count} starts");

    private List<(string Name, Func<StreamKey, Traffic> State)> Starts =>
        [
            .. new[] { Start.Equal, Start.Random, Start.Megajam }.Select(start =>
                (Words.Name(start), (Func<StreamKey, Traffic>)(own => StartStates.Of(start, ring, own)))),
            .. job.SuppliedStart is { } supplied
                ? [("file", _ => supplied.State)]
                : Array.Empty<(string, Func<StreamKey, Traffic>)>(),
        ];

    public IEnumerable<Stage> Stages()
    {
        foreach (
            Stage earlier in hydro.Stages(pilot =>
            {
                obstacle = Obstacles.FreeFlow(job, model, pilot);
                return (budget.RoughCoefficients, ring.Density);
            }))
        {
            yield return earlier;
        }

        if (
            hydro.Findings(ring.Density, ring.Length)?.Coefficients is not { } found
            || (obstacle ??= Obstacles.NoScales(found)) is not null)
        {
            yield break;
        }

        looks =
        [
            .. Enumerable
                .Range(FirstHalfOctave - 1, LastHalfOctave - FirstHalfOctave + 2)
                .Select(k =>
                    (long)Math.Min(Math.Ceiling(found.RelaxationTime.Value * Math.Pow(2, k / 2.0)), JobRules.MaxSteps))
                .Distinct(),
        ];
        double perUnit = Starts.Count * looks[^1] * ring.StepSeconds;
        int realisations = job.Realisations
            ?? (int)Math.Clamp(RoundNumbers.Up(budget.Sampling / perUnit, 4000), 16, 4000);
        yield return stage = new Stage(Phase.Sampling, realisations, unit => [
                .. Starts.Select(
                    (start, leg) =>
                    {
                        StreamKey own = key.For(Purpose.Relaxation, unit).For(Purpose.Leg, leg);
                        return new Leg(
                            ring,
                            own,
                            () => start.State(own),
                            () => new TimelineObserver(start.Name, ring.Length, model.Lanes, looks),
                            looks[^1],
                            looks.Length);
                    }),
            ])
        { Legend = [.. ring.Legend, .. looks.Select(step => ("at_steps", step))] };
    }

    public PointResult Conclude()
    {
        PointResult result = hydro.Conclude(ring.Density, ring.Length);
        if (obstacle is not null)
            return result with { Warnings = [$"{obstacle} There is no T_relax to test.", .. result.Warnings] };
        if (stage?.Finished is not { Count: > 0 } finished)
            return result;

        StartHistory[] histories = [.. Starts.Select(start => History(start.Name, finished, result.Hydro))];
        double flowTolerance = result.Hydro.Kappa.Value * Math.Abs(result.Hydro.Curvature.Value) / (2.0 * ring.Length);
        bool Agree(int look) =>
            histories.All(a =>
                histories.All(b =>
                    Within(a.Roughness[look].Y.Minus(b.Roughness[look].Y), Tolerance)
                    && Within(a.Flow[look].Y.Minus(b.Flow[look].Y), flowTolerance)));
        double meeting = Enumerable
            .Range(0, looks.Length - 1)
            .Reverse()
            .TakeWhile(Agree)
            .Select(look => histories[0].Flow[look].X)
            .LastOrDefault(double.NaN);
        return result with
        {
            Relaxation = new RelaxationResult(ring.Length, finished.Count, histories, meeting),
            Warnings =
                finished.Count >= 16
                    ? result.Warnings
                    : [.. result.Warnings, "With so few realisations, starts seem to agree sooner than they do."],
        };
    }

    private static bool Within(Estimate difference, double tolerance) =>
        !(Math.Abs(difference.Value) > tolerance + (Errors * difference.Error));

    private StartHistory History(string start, IReadOnlyList<Sums> runs, Coefficients found)
    {
        double stationaryRoughness = found.Kappa.Value * ring.Length / 12 * TimelineObserver.RoughnessUnit;
        CurvePoint[] Curve(string name, Func<long[], int, double> value, double exact) =>
            [
                .. Enumerable
                    .Range(1, looks.Length - 1)
                    .Select(look => new CurvePoint(
                        looks[look] / found.RelaxationTime.Value,
                        Jackknife.Mean(runs.Select(sums => value(sums[name], look))),
                        exact)),
            ];

        double ringFlow = found.Flow.Value - (found.Kappa.Value * found.Curvature.Value / (2.0 * ring.Length));
        return new(
            start,
            Curve(
                TimelineObserver.OdometerName(start),
                (odometer, look) => ring.Flow(odometer[look] - odometer[look - 1], looks[look] - looks[look - 1]),
                ringFlow),
            Curve(TimelineObserver.RoughnessName(start), (stored, look) => stored[look] / stationaryRoughness, 1));
    }
}
