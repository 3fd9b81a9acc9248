using Nasch.Models;
using Nasch.Studies;
using static Nasch.Jobs.JobRules;

namespace Nasch.Jobs;

/// <summary>The values that the job of an open road may hold.</summary>
internal static class RoadRules
{
    public const int LongestRoad = 1_000_000, MostFeatures = 200, MostSpells = 2000;

    public static void Check(Job job)
    {
        (string Key, bool IsGiven)[] ofRings =
            [("density", job.AutoDensity), ("start", job.Start is not null), ("observers", job.Observers.Count > 0)];
        foreach ((string key, _) in ofRings.Where(setting => setting.IsGiven))
            throw new InvalidJobException(key, "does not apply to an open road.");

        Require("length", job.Length, 1, LongestRoad);
        int length = job.Length ?? Job.DefaultRoadLength;
        Check(job.Layout, length);
        foreach (Model model in job.Models)
        {
            Check(new OpenRoad(model, job.Kernel, length, job.Layout, SearchesOutcomes: null));
            if (job.Realisations == 1 && new OpenRoad(model, job.Kernel, length, job.Layout).SharesClocks)
            {
                throw new InvalidJobException(
                    "realisations", "must be 2 or more in continuous time, where one's copies share their clocks.");
            }
        }
    }

    private static void Check(OpenRoad road)
    {
        (Model model, RoadLayout layout) = (road.Model, road.Layout);
        if (layout.Boundary != Boundary.Ring)
        {
            Require("alpha", model.Alpha ?? double.NaN, 0, 1);
            Require("beta", model.Beta ?? double.NaN, 0, 1);
        }

        if (layout.Boundary == Boundary.Feeder && model.IsContinuous is true)
            throw new InvalidJobException("boundary", "must be simple or ring in continuous time.");
        Require("entry_speed", layout.EntrySpeed, 0, model.TopSpeed);
        if (layout.Stretches.FirstOrDefault(stretch => stretch.Vmax > model.TopSpeed) is { } slow)
            throw new InvalidJobException("slow", $"has vmax {slow.Vmax}, above the road's {model.TopSpeed}.");
        foreach (Zone zone in road.Zones().DistinctBy(zone => zone.Number))
            Refuse(Refusals.OfRule(model, zone.Model, "slow", "makes the rule fail"));
    }

    private static void Check(RoadLayout layout, int length)
    {
        CheckCells("light", [.. layout.Lights.Select(light => light.Cell)], 0, length);
        CheckCells("ramp", [.. layout.Ramps.Select(ramp => ramp.Cell)], 1, length);
        CheckCells("detector", layout.Detectors, 0, length);
        CheckCells("slow", [.. layout.Stretches.Select(stretch => stretch.From)], 0, length);
        if (layout.Lights.FirstOrDefault(light => light.Cycle == 0) is { } still)
            throw new InvalidJobException("light", $"at {still.Cell} has a cycle of zero. Give it a green or a red.");

        int free = 0;
        foreach (Stretch stretch in layout.Stretches.OrderBy(stretch => stretch.From))
        {
            string? fault = stretch.To <= stretch.From ? "holds no cell"
                : stretch.To > length ? $"runs off the road, which ends at {length}"
                : stretch.From < free ? "overlaps the one before it"
                : null;
            free = fault is null
                ? stretch.To
                : throw new InvalidJobException("slow", $"from {stretch.From} to {stretch.To} {fault}.");
        }

        if (layout.Cycle > RoadLayout.LongestCycle)
        {
            throw new InvalidJobException(
                layout.Lights.Count > 0 ? "light" : layout.AlphaSchedule.Count > 0 ? "alpha_schedule" : "beta_schedule",
                $"must repeat, together with all other lights and schedules, within {RoadLayout.LongestCycle} steps.");
        }
    }

    private static void CheckCells(string key, IReadOnlyList<int> cells, int first, int length)
    {
        if (cells.Count > MostFeatures)
            throw new InvalidJobException(key, $"may be given at most {MostFeatures} times.");
        foreach (int cell in cells.Where(cell => cell < first || cell >= length))
        {
            throw new InvalidJobException(
                key, $"at {cell} is off the road. It can stand from {first} to {length - 1}.");
        }

        foreach ((int cell, _) in cells.CountBy(cell => cell).Where(times => times.Value > 1))
            throw new InvalidJobException(key, $"is given twice at {cell}.");
    }
}
