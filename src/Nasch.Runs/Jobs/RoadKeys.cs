using Nasch.Jobs;
using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The settings of an open road: its ends, and what stands along it.</summary>
internal static class RoadKeys
{
    public const string Alpha = "alpha", Beta = "beta", Schedule = "_schedule";

    private static readonly StudyKind[] Road = [StudyKind.Road];

    public static IReadOnlyList<JobKey> Layout { get; } =
    [
        new(
            "boundary", "simple|feeder|ring",
            "simple (the default) puts cars on the first cell. feeder lets them drive in, and can reach capacity. "
                + "ring closes the road, and takes --density.",
            Road,
            (job, text) =>
                WithEachLayout(job, layout => layout with { Boundary = Values.Choice<Boundary>("boundary", text) }),
            job => Words.Name(job.Layout.Boundary)),
        JobKey.ForSite(
            Site.EntrySpeedKey, "N", "The speed of a vehicle that enters. By default its vmax.", (0, Model.MaxVmax),
            (site, speed) => site with { Layout = site.Layout with { EntrySpeed = speed } }) with { Studies = Road },
        Lights.WithHelp(
            "A traffic light before a cell. A green begins at the step OFFSET. A list in any field, here or on the "
                + "next two flags, makes a sweep."),
        Stretches.WithHelp("The cells from FROM up to TO have their own p, their own vmax, or both."),
        Ramps.WithHelp("An on-ramp: where a step leaves the cell empty, a car joins with the probability RATE."),
        new(
            "detector", "CELL", "A loop that measures flow, occupancy and speed. It may be a list or from:to:step.",
            Road,
            (job, text) => WithEachLayout(job, layout => layout with
            {
                Detectors =
                [
                    .. Values.Items("detector", text, RoadRules.MostFeatures)
                        .Select(item => (int)CellOf("detector", item)),
                ],
            }),
            job => job.Layout.Detectors is [] ? null : string.Join(',', job.Layout.Detectors))
        { Repeats = true },
        ScheduleOf(Alpha, layout => layout.AlphaSchedule, (layout, all) => layout with { AlphaSchedule = all }),
        ScheduleOf(Beta, layout => layout.BetaSchedule, (layout, all) => layout with { BetaSchedule = all }),
    ];

    private static FieldedKey<Light> Lights => new(
        "light",
        "CELL:GREEN:RED[:OFFSET]",
        3,
        new(0, 0, 0),
        [
            Cell<Light>(light => light.Cell, (light, cell) => light with { Cell = (int)cell }),
            Steps<Light>(0, light => light.Green, (light, steps) => light with { Green = (int)steps }),
            Steps<Light>(0, light => light.Red, (light, steps) => light with { Red = (int)steps }),
            new("a step", Whole(-JobRules.MaxTime, JobRules.MaxTime), light => light.Offset,
                (light, step) => light with { Offset = (int)step }) { Default = 0 },
        ],
        layout => layout.Lights,
        (layout, all) => layout with { Lights = all });

    private static FieldedKey<Stretch> Stretches => new(
        "slow",
        "FROM:TO:p=P:vmax=N",
        3,
        new(0, 0),
        [
            Cell<Stretch>(slow => slow.From, (slow, cell) => slow with { From = (int)cell }),
            Cell<Stretch>(slow => slow.To, (slow, cell) => slow with { To = (int)cell }),
            Chance<Stretch>(slow => slow.P, (slow, p) => slow with { P = p }) with { Name = "p" },
            new("a speed", Whole(1, Model.MaxVmax), slow => slow.Vmax, (slow, vmax) => slow with { Vmax = (int)vmax })
            {
                Name = "vmax",
            },
        ],
        layout => layout.Stretches,
        (layout, all) => layout with { Stretches = all });

    private static FieldedKey<Ramp> Ramps => new(
        "ramp",
        "CELL:RATE",
        2,
        new(0, 0),
        [
            Cell<Ramp>(ramp => ramp.Cell, (ramp, cell) => ramp with { Cell = (int)cell }),
            Chance<Ramp>(ramp => ramp.Rate, (ramp, rate) => ramp with { Rate = rate }),
        ],
        layout => layout.Ramps,
        (layout, all) => layout with { Ramps = all });

    /// <summary>A ring has a density and no ends, and an open road the other way round.</summary>
    public static Job WithEnds(Job job, Func<string, bool> isGiven)
    {
        if (job.Study != StudyKind.Road)
            return job;
        bool isRing = job.Layout.Boundary == Boundary.Ring;
        string[] unfit = isRing
            ? [Alpha, Beta, Alpha + Schedule, Beta + Schedule, Site.EntrySpeedKey, "ramp", "times"]
            : ["density"];
        foreach (string key in unfit.Where(isGiven))
        {
            throw new InvalidJobException(key, isRing
                ? "does not apply to a ring, which no car enters or leaves."
                : "does not apply to an open road, whose ends set it. To close the road, give the boundary ring.");
        }

        return isRing
            ? job.WithEachModel(model => model with { Alpha = null, Beta = null })
            : WithSchedules(job, isGiven);
    }

    /// <summary>A schedule takes the place of its probability, which results then show as its mean.</summary>
    private static Job WithSchedules(Job job, Func<string, bool> isGiven)
    {
        foreach (string name in ((string[])[Alpha, Beta]).Where(name => isGiven(name) && isGiven(name + Schedule)))
            throw new InvalidJobException(name + Schedule, $"takes the place of {name}. Give only one.");

        static double? Mean(IReadOnlyList<Spell> spells) => spells is []
            ? null
            : Math.Round(
                spells.Sum(spell => spell.Steps * spell.Chance) / spells.Sum(spell => (double)spell.Steps), 12);
        (double? alpha, double? beta) = (Mean(job.Layout.AlphaSchedule), Mean(job.Layout.BetaSchedule));
        return job with
        {
            Models =
                [.. job.Models.Select(model => model with { Alpha = alpha ?? model.Alpha, Beta = beta ?? model.Beta })],
        };
    }

    private static Job WithEachLayout(Job job, Func<RoadLayout, RoadLayout> change) =>
        job with { Sites = [.. job.Sites.Select(site => site with { Layout = change(site.Layout) })] };

    private static JobKey ScheduleOf(
        string chance, Func<RoadLayout, IReadOnlyList<Spell>> get, Func<RoadLayout, Spell[], RoadLayout> set)
    {
        Field<Spell>[] fields =
        [
            Steps<Spell>(1, spell => spell.Steps, (spell, steps) => spell with { Steps = (int)steps }),
            Chance<Spell>(spell => spell.Chance, (spell, value) => spell with { Chance = value }),
        ];
        var key = new FieldedKey<Spell>(chance + Schedule, "STEPS:VALUE,...", 2, new(0, 0), fields, get, set);
        return (key with { CanSweep = false })
            .WithHelp($"Makes {chance} change: each value holds for its steps, and the list repeats.");
    }

    private static Func<string, string, double> Whole(int least, int most) =>
        (key, text) => (int)Values.Count(key, text, least, most);

    // A cell that is off the road is named as such later.
    private static double CellOf(string key, string text) => Whole(-JobRules.MaxLength, JobRules.MaxLength)(key, text);

    private static Field<T> Cell<T>(Func<T, double?> get, Func<T, double, T> set) => new("a cell", CellOf, get, set);

    private static Field<T> Steps<T>(int least, Func<T, double?> get, Func<T, double, T> set) => new(
        Words.Of($"steps from {least} to {RoadLayout.LongestCycle}"), Whole(least, RoadLayout.LongestCycle), get, set);

    private static Field<T> Chance<T>(Func<T, double?> get, Func<T, double, T> set) =>
        new("a probability from 0 to 1", (key, text) => Values.Real(key, text, 0, 1), get, set);
}
