using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>Follows runs from several starts, to see when they forget where they began.</summary>
internal sealed class RelaxationStudy(JobPoint point) : IPointStudy
{
    // Starts agree when their roughness is within this share, and their flow within the ring's own correction.
    private const double Tolerance = 0.05, Errors = 3;
    private const int AmpleRealisations = 16;

    private readonly HydroStudy hydro = new(point);
    private readonly StartsPlanner starts = new(point);

    private Ring Ring => starts.Ring;

    public Round Plan(History history) =>
        hydro.Plan(history, point.Budget.RoughCoefficients + point.Budget.Starts, pilot =>
        {
            PilotDecision decision = history.PilotDecision ?? new() { Obstacle = Obstacles.ToScales(point, pilot) };
            Round coefficients = new CoefficientPlanner(point, pilot, Ring.Density)
                .Next(history, point.Budget.RoughCoefficients, _ => 0, decision);
            if (decision.Obstacle is not null)
                return coefficients;
            if (coefficients.Stages.Count > 0)
                return coefficients.FollowedBy(Phase.Sampling, point.Budget.Starts);

            Coefficients found = hydro.Conclude(history, Ring.Density, Ring.Length).Hydro;
            return Obstacles.NoScales(found) is null
                ? new(starts.Missing(history, found.RelaxationTime.Value))
                : Round.End;
        });

    public PointResult Conclude(History history)
    {
        PointResult result = hydro.Conclude(history, Ring.Density, Ring.Length);
        if (history.Find(SeriesNames.Starts) is { } series)
            return series.Rows.Count == 0 ? result : Compare(result, series);
        string? obstacle = history.PilotDecision?.Obstacle
            ?? (history is { Open: null, PilotDecision: not null } ? Obstacles.NoScales(result.Hydro) : null);
        return obstacle is null
            ? result
            : result with { Warnings = [$"{obstacle} There is no T_relax to test.", .. result.Warnings] };
    }

    private PointResult Compare(PointResult result, Series series)
    {
        StartHistory[] histories = StartHistories.Of(series, result.Hydro);
        double flowTolerance = result.Hydro.Kappa.Value * Math.Abs(result.Hydro.Curvature.Value) / (2.0 * Ring.Length);
        bool Agree(int time) => series.Rows.Count >= Jackknife.FewestRows && histories.All(a => histories.All(b =>
            (a.Roughness[time].Y - b.Roughness[time].Y).IsWithin(Tolerance, Errors)
            && (a.Flow[time].Y - b.Flow[time].Y).IsWithin(flowTolerance, Errors)));
        double meeting = Enumerable.Range(0, histories[0].Flow.Count).Reverse().TakeWhile(Agree)
            .Select(time => histories[0].Flow[time].X)
            .LastOrDefault(double.NaN);
        return result with
        {
            Part = new RelaxationResult(Ring.Length, series.Rows.Count, histories, meeting)
            {
                Wave = SlowestWave.Of(series, result.Hydro),
            },
            Sizes = result.Sizes.With(Ring.Length, series.Rows.Count),
            Warnings = series.Rows.Count is >= Jackknife.FewestRows and < AmpleRealisations
                ? [.. result.Warnings, "With so few realisations, starts seem to agree sooner than they do."]
                : result.Warnings,
        };
    }
}
