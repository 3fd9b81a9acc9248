using Nasch.Jobs;
using Nasch.Models;
using Nasch.Runs.Input;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The settings of an open road: its ends, and what stands along it.</summary>
internal static class RoadKeys
{
    public const string Alpha = "alpha", Beta = "beta", Schedule = "_schedule", EntrySpeed = "entry_speed";

    private static readonly StudyKind[] Road = [StudyKind.Road];

    public static IReadOnlyList<JobKey> Layout { get; } =
    [
        new(
            "boundary", "simple|feeder|ring",
            "simple (the default) puts cars on the first cell. feeder lets them drive in, and can reach capacity. "
                + "ring closes the road, and takes --density.",
            Road,
            (job, text) =>
                job with { Layout = job.Layout with { Boundary = Values.Choice<Boundary>("boundary", text) } },
            job => Words.Name(job.Layout.Boundary)),
        new(
            EntrySpeed, "N", "The speed of a vehicle that enters. By default its vmax.", Road,
            (job, text) => job with
            {
                Layout = job.Layout with { EntrySpeed = (int)Values.Count(EntrySpeed, text, 0, Model.MaxVmax) },
            },
            job => job.Layout.EntrySpeed is { } speed ? Words.Of($"{speed}") : null),
        List(
            "light", "CELL:GREEN:RED[:OFFSET]", "A traffic light before a cell. A green begins at the step OFFSET.",
            fields => fields.Length is 3 or 4
                ? new Light(fields.Cell(0), fields.Steps(1), fields.Steps(2), fields.Length == 4 ? fields.Offset(3) : 0)
                : null,
            light => Words.Of($"{light.Cell}:{light.Green}:{light.Red}")
                + (light.Offset == 0 ? "" : Words.Of($":{light.Offset}")),
            layout => layout.Lights, (job, all) => job.Layout with { Lights = all }),
        List(
            "slow", "FROM:TO:p=P:vmax=N", "The cells from FROM up to TO have their own p, their own vmax, or both.",
            StretchOf,
            slow => Words.Of($"{slow.From}:{slow.To}") + (slow.P is null ? "" : Words.Of($":p={slow.P}"))
                + (slow.Vmax is null ? "" : Words.Of($":vmax={slow.Vmax}")),
            layout => layout.Stretches, (job, all) => job.Layout with { Stretches = all }),
        List(
            "ramp", "CELL:RATE",
            "An on-ramp: where a step leaves the cell empty, a car joins with the probability RATE.",
            fields => fields.Length == 2 ? new Ramp(fields.Cell(0), fields.Chance(1)) : null,
            ramp => Words.Of($"{ramp.Cell}:{ramp.Rate}"),
            layout => layout.Ramps, (job, all) => job.Layout with { Ramps = all }),
        new(
            "detector", "CELL", "A loop that measures flow, occupancy and speed. It may be a list or from:to:step.",
            Road,
            (job, text) => job with
            {
                Layout = job.Layout with
                {
                    Detectors =
                    [
                        .. Values.Items("detector", text, RoadRules.MostFeatures)
                            .Select(item => new Fields("detector", [item]).Cell(0)),
                    ],
                },
            },
            job => Joined(job.Layout.Detectors, cell => Words.Of($"{cell}")))
        { Repeats = true },
        ScheduleOf(Alpha, layout => layout.AlphaSchedule, (job, all) => job.Layout with { AlphaSchedule = all }),
        ScheduleOf(Beta, layout => layout.BetaSchedule, (job, all) => job.Layout with { BetaSchedule = all }),
    ];

    /// <summary>A ring has a density and no ends, and an open road the other way round.</summary>
    public static Job WithEnds(Job job, Func<string, bool> isGiven)
    {
        if (job.Study != StudyKind.Road)
            return job;
        bool isRing = job.Layout.Boundary == Boundary.Ring;
        string[] unfit =
            isRing ? [Alpha, Beta, Alpha + Schedule, Beta + Schedule, EntrySpeed, "ramp", "times"] : ["density"];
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

    private static JobKey ScheduleOf(
        string chance, Func<RoadLayout, IReadOnlyList<Spell>> get, Func<Job, Spell[], RoadLayout> set) => List(
        chance + Schedule, "STEPS:VALUE,...",
        $"Makes {chance} change: each value holds for its steps, and the list repeats.",
        fields => fields.Length == 2 ? new Spell(fields.Steps(0, least: 1), fields.Chance(1)) : null,
        spell => Words.Of($"{spell.Steps}:{spell.Chance}"),
        get, set);

    /// <summary>
    /// A list of things, each with colons between its fields. The reader gives null for the wrong fields.
    /// </summary>
    private static JobKey List<T>(
        string name,
        string placeholder,
        string help,
        Func<Fields, T?> read,
        Func<T, string> write,
        Func<RoadLayout, IReadOnlyList<T>> get,
        Func<Job, T[], RoadLayout> set)
        where T : class
    {
        T Read(string item) => read(new(name, item.Split(':', StringSplitOptions.TrimEntries)))
            ?? throw new InvalidJobException(name, $"takes {placeholder}, not {InputFile.Quote(item)}.");
        Job Apply(Job job, string text) => text.Split(',') is { Length: <= RoadRules.MostSpells } items
            ? job with { Layout = set(job, [.. items.Select(Read)]) }
            : throw new InvalidJobException(name, $"may give at most {RoadRules.MostSpells} values.");
        return new(name, placeholder, help, Road, Apply, job => Joined(get(job.Layout), write)) { Repeats = true };
    }

    private static string? Joined<T>(IReadOnlyList<T> items, Func<T, string> write) =>
        items.Count == 0 ? null : string.Join(',', items.Select(write));

    private static Stretch? StretchOf(Fields fields)
    {
        Stretch? slow = fields.Length is 3 or 4 ? new(fields.Cell(0), fields.Cell(1)) : null;
        foreach (string setting in fields.Texts.Skip(2))
        {
            slow = (slow, setting.Split('=', StringSplitOptions.TrimEntries)) switch
            {
                ({ P: null }, ["p", var p]) => slow with { P = Values.Real(fields.Key, p, 0, 1) },
                ({ Vmax: null }, ["vmax", var vmax]) =>
                    slow with { Vmax = (int)Values.Count(fields.Key, vmax, 1, Model.MaxVmax) },
                _ => null,
            };
        }

        return slow;
    }

    private sealed record Fields(string Key, string[] Texts)
    {
        public int Length => Texts.Length;

        // A cell that is off the road is named as such later.
        public int Cell(int field) => Whole(field, -JobRules.MaxLength, JobRules.MaxLength, "a cell");

        public int Steps(int field, int least = 0) => Whole(
            field, least, RoadLayout.LongestCycle, Words.Of($"steps from {least} to {RoadLayout.LongestCycle}"));

        public int Offset(int field) => Whole(field, -JobRules.MaxTime, JobRules.MaxTime, "a step");

        public double Chance(int field) =>
            Read(field, text => Values.Real(Key, text, 0, 1), "a probability from 0 to 1");

        private int Whole(int field, int least, int most, string what) =>
            Read(field, text => (int)Values.Count(Key, text, least, most), what);

        private T Read<T>(int field, Func<string, T> parse, string what)
        {
            try
            {
                return parse(Texts[field]);
            }
            catch (InvalidJobException)
            {
                throw new InvalidJobException(
                    Key,
                    $"{InputFile.Quote(string.Join(':', Texts))} needs {what} "
                    + $"in place of {InputFile.Quote(Texts[field])}.");
            }
        }
    }
}
