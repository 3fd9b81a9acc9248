using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables.Open;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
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

    // Whatever decides a phase holds by this many errors.
    private const double Errors = 3;

    // The end of a queue that wanders evenly makes the profile rise by 0.6 of its step. This is half of that.
    private const double QueueRise = 0.3;

    // On the edge of the maximal current, the profile is ρ* − c √(y / (1 − y)) or its mirror image. So one of its two
    // falls is this share of the other. Inside the phase they are equal.
    private const double EdgeRatio = 0.48;

    // A flow with a smaller relative error than this is that of a road without chance.
    private const double Rounding = 1e-9;

    /// <summary>
    /// The phase on which the flow and the profile agree, or null if they cannot tell. At its maximal current a road
    /// carries more than one on the edge of that phase would, and its density falls alike before and after the middle.
    /// In any other phase it carries less than the ring can.
    /// </summary>
    public static RoadPhase? Of(RoadResult road, RoadSamples samples, Capacity capacity)
    {
        Estimate top = capacity.Hydro.Flow;
        if (!(top.Value > 0))
            return null;
        if (road.Flow.RelativeError < Rounding && road.Flow.Value >= (1 - Rounding) * top.Value)
            return RoadPhase.MaximalCurrent;

        var profile = new ProfileFalls(samples);
        bool fallsAlike = IsPositive(profile.Sum(1, -EdgeRatio)) && IsPositive(profile.Sum(-EdgeRatio, 1));
        Estimate shortfall = (top - road.Flow).Widened(capacity.SetsScales ? 0 : ClearShare * top.Value);

        // Without κ and j″ the ring's flow is the highest of some noisy ones, and so may be too high.
        if (IsPositive(shortfall))
            return fallsAlike && !capacity.SetsScales ? null : BelowCapacity(road, profile, capacity, shortfall);

        // Without them the edge also lies at an unknown height above it, and the profile decides alone.
        Estimate beyondEdge = capacity.SetsScales
            ? -shortfall - (FiniteRoad.CriticalExcessFlow * Excess(capacity, road.Road.Length))
            : Estimate.Unknown;
        bool rises = IsPositive(profile.Sum(-1, 0)) || IsPositive(profile.Sum(0, -1));
        bool isMaximal = IsPositive(beyondEdge) ? !rises : fallsAlike && !IsPositive(-beyondEdge);
        return isMaximal ? RoadPhase.MaximalCurrent : null;
    }

    public static RoadPhase Of(OpenTasep exact) =>
        Math.Min(exact.Alpha, exact.Beta) >= exact.Critical ? RoadPhase.MaximalCurrent
        : exact.Alpha < exact.Beta ? RoadPhase.LowDensity
        : exact.Alpha > exact.Beta ? RoadPhase.HighDensity
        : RoadPhase.Coexistence;

    /// <summary>The exact solution, where there is one. A fed car enters with the chance α (1 − p).</summary>
    public static OpenTasep? Exact(OpenRoad road) =>
        road is { Model: { IsTasep: true, WhyCertain: null } model, IsUniform: true }
            ? new(
                model.P,
                road.Entry[0].Chance * (road.FeederCells > 0 ? 1 - model.P : 1),
                road.Exit[0].Chance,
                model.IsContinuous is true)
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
        double excess = capacity.SetsScales ? Excess(capacity, series.First.System.Length).Value : 0;
        double clear = Math.Max(ClearExcess * excess, ClearShare * top);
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

    /// <summary>
    /// Such a flow belongs to a low and a high density, and the bulk density tells for what share of the time the high
    /// one holds. The answer has to be the same at both ends of the errors.
    /// </summary>
    private static RoadPhase? BelowCapacity(
        RoadResult road, ProfileFalls profile, Capacity capacity, Estimate shortfall)
    {
        RoadPhase? At(double flowErrors, double densityErrors)
        {
            double top = capacity.Hydro.Flow.Value + (flowErrors * shortfall.Error);
            (double low, double high) = DensitiesAt(road.Flow.Value, top, capacity);
            double density = road.BulkDensity.Value + (densityErrors * road.BulkDensity.Error);
            return ((density - low) / (high - low)) switch
            {
                < Pinned => RoadPhase.LowDensity,
                > 1 - Pinned => RoadPhase.HighDensity,
                _ when IsPositive(profile.Sum(-1, -1) - (QueueRise * (high - low))) => RoadPhase.Coexistence,
                _ => null,
            };
        }

        RoadPhase?[] answers = [At(-Errors, -Errors), At(-Errors, Errors), At(Errors, -Errors), At(Errors, Errors)];
        return answers.Distinct().Count() == 1 ? answers[0] : null;
    }

    /// <summary>Where j(ρ) has a flow. Near its top, the root of the shortfall is linear in the density.</summary>
    private static (double Low, double High) DensitiesAt(double flow, double top, Capacity capacity)
    {
        double middle = capacity.Density.Value;
        double Root(IEnumerable<CurvePoint> side, double end) => Interpolated(
            Falling([(end, Math.Sqrt(top)), .. side.Select(at => (at.X, Math.Sqrt(Math.Max(top - at.Y.Value, 0))))])
                .Append((middle, 0)),
            Math.Sqrt(top - flow));
        return (
            Root(capacity.Flows.Where(at => at.X < middle), 0),
            Root(capacity.Flows.Where(at => at.X > middle).Reverse(), 1));
    }

    private static bool IsPositive(Estimate estimate) => estimate.Value > 0 && estimate.IsBeyond(Errors);

    /// <summary>κ |j″| / L, by which the flow of a finite road differs from the ring's largest.</summary>
    private static Estimate Excess(Capacity capacity, int length) =>
        capacity.Hydro.Kappa * -capacity.Hydro.Curvature / length;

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
