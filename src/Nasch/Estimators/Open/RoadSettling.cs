using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Observables.Open;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Estimators.Open;

/// <summary>
/// Whether an open road has relaxed. The empty and the full road are the two extremes, so once copies that began as
/// either hold equally many cars, the start is forgotten. On a ring the speeds take the place of the cars.
/// Only the first realisation is asked, so that adding more changes no plan.
/// </summary>
internal static class RoadSettling
{
    // Several frames must agree at once, and a false alarm costs three times the steps.
    private const double Errors = 3.5;

    /// <summary>Null until the first realisation has run.</summary>
    public static Settling? Of(History history)
    {
        if (history.Find(SeriesNames.RoadRelaxation) is not { Realisations: [0, ..] } series)
            return null;

        var road = (OpenRoad)series.First.System;
        List<CurvePoint>[] halves = [[], []];
        long before = 0;
        foreach (Stage pass in series.Passes)
        {
            Sums sums = history.SumsOf(pass.Series, pass.Attempt, pass.Pass, 0);
            foreach ((int frame, long step) in ((ObserverPlan.Filling)pass.Chains[0].Observers[0]).Steps.Index())
            {
                for (int half = 0; half < 2; half++)
                {
                    halves[half].Add(
                        new(before + step, Cars(sums, (2 * frame) + half) / road.Length / road.Model.Lanes,
                            double.NaN));
                }
            }

            before += pass.Chains[0].Steps;
        }

        // Without noise, two roads can stay a car apart by the timing of their entries alone.
        bool Agree((CurvePoint Empty, CurvePoint Full) both) => (both.Full.Y - both.Empty.Y) is var apart
            && apart.IsWithin(apart.Error == 0 ? 1.0 / road.Length : 0, Errors);
        long? met = halves[0].Zip(halves[1]).Reverse().TakeWhile(Agree).Select(both => (long?)both.First.X).Min();

        // Noise that copies share drops out of the difference of the halves, but their scatter does not show it.
        CurvePoint[] Shown(List<CurvePoint> half) =>
            [.. half.Select(at => road.SharesClocks ? at with { Y = new(at.Y.Value, double.NaN) } : at)];
        return new(before, met, Shown(halves[0]), Shown(halves[1]));

        Estimate Cars(Sums sums, int index)
        {
            double copies = road.Copies / 2;
            double mean = sums[$"{FillingObserver.Name}/{FillingObserver.Cars}"][index] / copies;
            double square = sums[$"{FillingObserver.Name}/{FillingObserver.Squares}"][index] / copies;
            return new(mean, Math.Sqrt(Math.Max(square - (mean * mean), 0) / (copies - 1)));
        }
    }
}
