using Nasch.Reports.Pages;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;
using static Nasch.Reports.Typography.Numerals;

namespace Nasch.Reports.Content;

internal static class PointTables
{
    public static Table Coefficients(PointResult point) => new(
        point.Exact is null ? ["coefficient", "measured"] : ["coefficient", "measured", "exact"],
        [.. Quantity.All.Select<Quantity, string[]>(quantity => point.Exact is null
            ? [quantity.Label, Of(quantity.Of(point.Hydro))]
            : [quantity.Label, Of(quantity.Of(point.Hydro)), Of(quantity.Of(point.Exact).Value)])]);

    public static Table ByTime(PointResult point)
    {
        string[] Row(int time)
        {
            StructureResult? structure = point.Structure.FirstOrDefault(result => result.Time == time);
            CurrentResult? current = point.Current.FirstOrDefault(result => result.Time == time);
            Estimate?[] cells =
            [
                structure?.Distance, structure?.Skewness,
                current?.Distance, current?.Variance, current?.Skewness, current?.Kurtosis,
            ];
            return [Count(time), .. cells.Select(cell => Of(cell ?? Estimate.Unknown))];
        }

        Law law = Law.BaikRains;
        return new Table(
            ["t", "distance of S", "skewness of S", "distance of χ", "variance of χ", "skewness of χ", "kurtosis of χ"],
            [.. Times(point).Select(Row)])
        {
            Footer = ["limit", "0", "0", "0", Fixed(law.Variance, 4), Fixed(law.Skewness, 4), Fixed(law.Kurtosis, 4)],
        };
    }

    public static Table Exponent(PointResult point)
    {
        int[] times = Times(point);
        var between = point.ZBetweenTimes.Zip(times, times.Skip(1))
            .Select(step => new[] { $"{Count(step.Second)} to {Count(step.Third)}", Of(step.First) });
        return new Table(["times", "dynamical exponent z"], [["all", Of(point.Z)], .. between])
        {
            Footer = ["KPZ (diffusion has 2)", "1.5"],
        };
    }

    public static Table Sizes(HydroPlan plan) => new(
        ["runs for the coefficients", "size"],
        [
            ["cells in the ring, L", Count(plan.Length)],
            ["cars per lane", Count(plan.Cars)],
            ["cars per lane between nearby densities", Count(plan.CarStep)],
            ["realisations at each density", Count(plan.Realisations)],
            ["steps discarded", Count(plan.Relax)],
            ["steps measured at the central density", Count(plan.Steps)],
        ]);

    public static Table Sizes(SamplingPlan plan) => new(
        ["runs for the collapses", "size"],
        [
            ["cells in the ring, L", Count(plan.Length)],
            ["realisations, P", Count(plan.Realisations)],
            ["time origins in each, M", Count(plan.Origins)],
            ["steps between origins, τ", Count(plan.Tau)],
            ["steps in each of two levels of relaxation", plan.Relax == 0 ? "none: exact start" : Count(plan.Relax)],
        ]);

    private static int[] Times(PointResult point) =>
        [.. point.Structure.Select(result => result.Time).Union(point.Current.Select(result => result.Time)).Order()];
}
