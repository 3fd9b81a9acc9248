using Nasch.Engine;
using Nasch.Models;
using Nasch.Models.Open;
using Nasch.Observables.Open;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators.Open;

/// <summary>The phases of an open road, with the help of the ring's j(ρ).</summary>
internal static class RoadPhases
{
    // A queue that covers the middle for less than this share of the time, or leaves it as seldom, is pinned to an end.
    private const double Pinned = 0.25;

    // A boundary is clearly below capacity by this many κ |j″| / L, or without coefficients by this share of it.
    private const double ClearExcess = 2, ClearShare = 0.002;

    /// <summary>
    /// The road is at its maximal current if it carries more than one on the edge of that phase would. Any lower flow
    /// belongs to a low and a high density, and the bulk density tells for what share of the time the high one holds.
    /// </summary>
    public static RoadPhase? Of(RoadResult road, Capacity capacity)
    {
        double flow = road.Flow.Value, middle = capacity.Density.Value;
        double top = capacity.Hydro.Flow.Value + (FiniteRoad.CriticalExcessFlow * Excess(capacity, road.Road.Length));
        if (!(capacity.Hydro.Flow.Value > 0))
            return null;
        if (flow >= top)
            return RoadPhase.MaximalCurrent;

        // Near the top, the root of the shortfall is linear in the density.
        double Root(IEnumerable<CurvePoint> side, double end) => Interpolated(
            Falling([(end, Math.Sqrt(top)), .. side.Select(at => (at.X, Math.Sqrt(Math.Max(top - at.Y.Value, 0))))])
                .Append((middle, 0)),
            Math.Sqrt(top - flow));
        double low = Root(capacity.Flows.Where(at => at.X < middle), 0);
        double high = Root(capacity.Flows.Where(at => at.X > middle).Reverse(), 1);
        return ((road.BulkDensity.Value - low) / (high - low)) switch
        {
            < Pinned => RoadPhase.LowDensity,
            > 1 - Pinned => RoadPhase.HighDensity,
            double.NaN => null,
            _ => RoadPhase.Coexistence,
        };
    }

    public static RoadPhase Of(OpenTasep exact) =>
        Math.Min(exact.Alpha, exact.Beta) >= exact.Critical ? RoadPhase.MaximalCurrent
        : exact.Alpha < exact.Beta ? RoadPhase.LowDensity
        : exact.Alpha > exact.Beta ? RoadPhase.HighDensity
        : RoadPhase.Coexistence;

    /// <summary>The exact solution, where there is one. A fed car enters with the chance α (1 − p).</summary>
    public static OpenTasep? Exact(OpenRoad road) => road is { Model: { IsTasep: true, P: > 0 and < 1 } model }
        && road.Layout.IsUniform
            ? new(model.P, road.Entry[0].Chance * (road.FeederCells > 0 ? 1 - model.P : 1), road.Exit[0].Chance)
            : null;

    /// <summary>
    /// The extremal principle of Popkov and Schütz. Each boundary sets the density at which the ring carries what that
    /// boundary alone lets through. The phases meet where both flows are equal, and where a density reaches the top.
    /// </summary>
    /// <param name="series">Roads with a free exit for a row of α, and then with a full entry for a row of β.</param>
    /// <param name="capacity">The ring's.</param>
    public static PhaseLines Lines(Series series, Capacity capacity)
    {
        double top = capacity.Hydro.Flow.Value;
        double clear = Math.Max(ClearExcess * Excess(capacity, series.First.System.Length), ClearShare * top);
        int each = series.First.Chains.Count / 2;

        // Against α or β, the root of the shortfall, continued in a straight line to where it ends.
        (double X, double Root)[] Curve(int firstChain, Func<Model, double?> chance)
        {
            (double X, double Short)[] measured =
            [
                (0, top),
                .. from chain in Enumerable.Range(firstChain, each)
                   let samples = new RoadSamples(series, chain)
                   let name = series.Observers<ObserverPlan.Lines>(chain).First().Name
                   let flow = samples.PerStep(name, 0, LineObserver.Passed).Average()
                   select (chance(samples.Road.Model)!.Value, top - flow),
            ];
            (double X, double Root)[] curve =
                [.. Falling(measured.TakeWhile(at => at.Short > clear).Select(at => (at.X, Math.Sqrt(at.Short))))];
            return curve is [.., var a, var b] && b.X + (b.Root * (b.X - a.X) / (a.Root - b.Root)) is <= 1 and var end
                && measured.Any(at => at.Short <= clear)
                    ? [.. curve, (end, 0)]
                    : curve;
        }

        (double X, double Root)[] entry = Curve(0, model => model.Alpha), exit = Curve(each, model => model.Beta);
        static double Critical((double X, double Root)[] curve) => curve is [.., (var x, 0)] ? x : double.NaN;
        return new(
            Critical(entry),
            Critical(exit),
            [
                .. entry.Concat(exit).Select(at => at.Root).Distinct().OrderDescending()
                    .Select(root => (Alpha: Interpolated(entry, root), Beta: Interpolated(exit, root)))
                    .Where(at => double.IsFinite(at.Alpha + at.Beta)),
            ]);
    }

    private static double Excess(Capacity capacity, int length) =>
        capacity.SetsScales ? capacity.Hydro.Kappa.Value * Math.Abs(capacity.Hydro.Curvature.Value) / length : 0;

    /// <summary>The points that lie lower than all before them.</summary>
    private static IEnumerable<(double X, double Y)> Falling(IEnumerable<(double X, double Y)> curve)
    {
        double lowest = double.PositiveInfinity;
        foreach ((double x, double y) in curve.Where(at => at.Y < lowest))
            yield return (x, lowest = y);
    }

    /// <summary>Where a falling curve has a value, or NaN if it never does.</summary>
    private static double Interpolated(IEnumerable<(double X, double Y)> curve, double value)
    {
        (double X, double Y)[] points = [.. curve];
        return points.Zip(points.Skip(1))
            .Where(piece => piece.First.Y >= value && value >= piece.Second.Y && piece.First.Y > piece.Second.Y)
            .Select(piece => double.Lerp(
                piece.First.X, piece.Second.X, (piece.First.Y - value) / (piece.First.Y - piece.Second.Y)))
            .FirstOrDefault(double.NaN);
    }
}
