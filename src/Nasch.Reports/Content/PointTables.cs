using Nasch.Models;
using Nasch.Plans;
using Nasch.Reports.Pages;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;
using static Nasch.Reports.Typography.Numerals;

namespace Nasch.Reports.Content;

internal static class PointTables
{
    public static Table Coefficients(PointResult point) =>
        new(
            point.Exact is null ? ["coefficient", "measured"] : ["coefficient", "measured", "exact"],
            [
                .. Quantity
                    .All.Where(quantity => quantity != Quantity.LaneChanges || point.Model.Parts.ChangesLanes)
                    .Select<Quantity, string[]>(quantity =>
                        point.Exact is null
                            ? [quantity.Label, Of(quantity.Of(point.Hydro))]
                            : [quantity.Label, Of(quantity.Of(point.Hydro)), Of(quantity.Of(point.Exact).Value)]),
            ]);

    public static Table ByTime(PointResult point)
    {
        bool stationary = point.Laws.Structure is not null;
        string[] Row(int time)
        {
            StructureResult? structure = point.Structure.FirstOrDefault(result => result.Time == time);
            CurrentResult? current = point.Current.FirstOrDefault(result => result.Time == time);
            Estimate?[] cells =
            [
                .. stationary ? [structure?.Distance, structure?.Skewness] : new[] { current?.MeanShift },
                current?.Distance,
                current?.Variance,
                current?.Skewness,
                current?.Kurtosis,
            ];
            return [Count(time), .. cells.Select(cell => Of(cell ?? Estimate.Unknown))];
        }

        LimitLaws limit = point.Laws;
        string[] moments = ["0", Fixed(limit.Variance, 4), Fixed(limit.Skewness, 4), Fixed(limit.Kurtosis, 4)];
        string[] ofStructure = stationary ? ["distance of S", "skewness of S"] : ["shift of the mean"];
        return new Table(
            ["t", .. ofStructure, "distance of χ", "variance of χ", "skewness of χ", "kurtosis of χ"],
            [.. Times(point).Select(Row)])
        {
            Footer = ["exact limit", .. ofStructure.Select(_ => "0"), .. moments],
        };
    }

    public static Table Exponent(PointResult point)
    {
        int[] times = Times(point);
        string[] Row(string span, Estimate fromCurrent, Estimate fromPeak) =>
            point.Structure.Count > 0 ? [span, Of(fromCurrent), Of(fromPeak)] : [span, Of(fromCurrent)];
        var between = point.ZBetweenTimes.Select(
            (z, i) =>
                Row(
                    $"{Count(times[i])} to {Count(times[i + 1])}",
                    z,
                    i < point.PeakZBetweenTimes.Count ? point.PeakZBetweenTimes[i] : Estimate.Unknown));
        string[] all = Row("all", point.Z, point.PeakZ);
        string[] header = ["times", "z from the variance of J", "z from the peak of S"],
            limits = ["KPZ (diffusion has 2)", "1.5", "1.5"];
        return new Table(header[..all.Length], [all, .. between]) { Footer = limits[..all.Length] };
    }

    public static Table Sizes(CoefficientSizes plan) =>
        new(
            ["runs for the coefficients", "size"],
            [
                ["cells in the ring, L", Count(plan.Length)],
                ["cars per lane", Count(plan.Cars)],
                ["cars per lane between nearby densities", Count(plan.CarStep)],
                ["realisations at each density", Count(plan.Realisations)],
                ["steps discarded", Count(plan.Relax)],
                ["steps measured at the central density", Count(plan.Steps)],
            ]);

    public static Table Sizes(SamplingSizes plan) =>
        new(
            ["runs for the collapses", "size"],
            plan.Tau == 0
                ?
                [
                    ["realisations, P", Count(plan.Realisations)],
                    ["fresh starts in each, M", Count(plan.Origins)],
                ]
                :
                [
                    ["cells in the ring, L", Count(plan.Length)],
                    ["realisations, P", Count(plan.Realisations)],
                    ["time origins in each, M", Count(plan.Origins)],
                    ["steps between origins, τ", Count(plan.Tau)],
                    ["steps of relaxation in each", plan.Relax == 0 ? "none" : Count(plan.Relax)],
                ]);

    private static int[] Times(PointResult point) =>
        [.. point.Structure.Select(result => result.Time).Union(point.Current.Select(result => result.Time)).Order()];
}
