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
    public static Table Coefficients(PointResult point) => new(
        point.Exact is null ? ["coefficient", "measured"] : ["coefficient", "measured", "exact"],
        [
            .. from quantity in Quantity.All
               where quantity != Quantity.LaneChanges || point.Model.Parts.ChangesLanes
               let exact = point.Exact is null ? "" : Of(quantity.Of(point.Exact).Value)
               select new[] { quantity.Label, Of(quantity.Of(point.Hydro)), exact },
        ]);

    public static Table ByTime(KpzResult kpz)
    {
        LimitLaws law = kpz.Laws;
        bool stationary = law.Structure is not null;
        string[] Row(CurrentResult current)
        {
            StructureResult? structure = kpz.Structure.FirstOrDefault(result => result.Time == current.Time);
            Estimate?[] first = stationary ? [structure?.Distance, structure?.Skewness] : [current.MeanShift];
            Estimate?[] cells = [.. first, current.Distance, current.Variance, current.Skewness, current.Kurtosis];
            return [Count(current.Time), .. cells.Select(cell => Of(cell ?? Estimate.Unknown))];
        }

        string[] moments = ["0", Fixed(law.Variance, 4), Fixed(law.Skewness, 4), Fixed(law.Kurtosis, 4)];
        string[] ofStructure = stationary ? ["distance of S", "skewness of S"] : ["shift of the mean"];
        return new Table(
            ["t", .. ofStructure, "distance of χ", "variance of χ", "skewness of χ", "kurtosis of χ"],
            [.. kpz.Current.Select(Row)])
        {
            Footer = ["exact limit", .. ofStructure.Select(_ => "0"), .. moments],
        };
    }

    public static Table Exponent(KpzResult kpz)
    {
        string[] header = ["times", "z from the variance of J", "z from the peak of S"];
        string[] Row(Estimate z, int i) =>
        [
            $"{Count(kpz.Current[i].Time)} to {Count(kpz.Current[i + 1].Time)}",
            Of(z),
            i < kpz.PeakZ.Between.Count ? Of(kpz.PeakZ.Between[i]) : Missing,
        ];
        string[][] rows = [["all", Of(kpz.Z.Overall), Of(kpz.PeakZ.Overall)], .. kpz.Z.Between.Select(Row)];
        string[] limits = ["KPZ (diffusion has 2)", "1.5", "1.5"];
        return new(kpz.Structure is [] ? header[..2] : header, rows) { Footer = limits };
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

    public static Table Sizes(SamplingSizes plan)
    {
        string[] realisations = ["realisations, P", Count(plan.Realisations)];
        string[][] fresh = [realisations, ["fresh starts in each, M", Count(plan.Origins)]];
        string[][] stationary =
        [
            ["cells in the ring, L", Count(plan.Length)],
            realisations,
            ["time origins in each, M", Count(plan.Origins)],
            ["steps between origins, τ", Count(plan.Tau)],
            ["steps of relaxation in each", plan.Relax == 0 ? "none" : Count(plan.Relax)],
        ];
        return new(["runs for the collapses", "size"], plan.Tau == 0 ? fresh : stationary);
    }
}
