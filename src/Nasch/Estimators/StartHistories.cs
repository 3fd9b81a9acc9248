using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Estimators;

/// <summary>
/// The flow and the roughness W² after each start, against t / T_relax. On a stationary ring the flow is
/// j − κ j″ / (2L), and the surface is a Brownian bridge, whose W² is κ L / 12.
/// </summary>
internal static class StartHistories
{
    public static StartHistory[] Of(Series series, Coefficients found) =>
    [
        .. Enumerable.Range(0, series.First.Chains.Count).SelectMany(series.Observers<ObserverPlan.Timeline>)
            .Select(start => Of(start, (Ring)series.First.System, series.Rows, found)),
    ];

    private static StartHistory Of(ObserverPlan.Timeline start, Ring ring, IReadOnlyList<Sums> rows, Coefficients found)
    {
        IReadOnlyList<long> steps = start.Steps;
        CurvePoint[] Curve(string name, Func<long[], int, double> value, double exact) =>
        [
            .. Enumerable.Range(1, steps.Count - 1).Select(frame => new CurvePoint(
                steps[frame] / found.Scaling.TimeToSpread(ring.Length),
                Jackknife.Mean(rows.Select(sums => value(sums[name], frame))),
                exact)),
        ];

        double flow = found.Flow.Value - (found.Kappa.Value * found.Curvature.Value / (2.0 * ring.Length));
        double roughness = found.Kappa.Value * ring.Length / 12 * TimelineObserver.RoughnessUnit * ring.Copies;
        return new(
            start.Name,
            Curve(
                TimelineObserver.OdometerName(start.Name),
                (odometer, i) => ring.Flow(odometer[i] - odometer[i - 1], steps[i] - steps[i - 1]),
                flow),
            Curve(TimelineObserver.RoughnessName(start.Name), (stored, i) => stored[i] / roughness, 1));
    }
}
