using Nasch.Jobs;
using Nasch.Models;
using Nasch.Runs.Input;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>One number of a thing along a road.</summary>
/// <param name="Needs">What it has to be, for an error.</param>
/// <param name="Parse">Reads it for a key, or throws <see cref="InvalidJobException"/>.</param>
/// <param name="Get">Null where it is left out.</param>
/// <param name="Set">The thing with another value.</param>
internal sealed record Field<T>(
    string Needs, Func<string, string, double> Parse, Func<T, double?> Get, Func<T, double, T> Set)
{
    /// <summary>For one that is given as NAME=VALUE, after those that have a place.</summary>
    public string? Name { get; init; }

    /// <summary>The value that need not be written.</summary>
    public double? Default { get; init; }
}

/// <summary>
/// A setting that lists things along a road, each with colons between its fields. A list in a field makes a sweep.
/// </summary>
/// <param name="Name">Of the setting.</param>
/// <param name="Form">Stands for one thing in help.</param>
/// <param name="Fewest">The fields that a thing needs.</param>
/// <param name="Blank">A thing before its fields are set.</param>
/// <param name="Fields">In the order in which they are written, and vary in a product.</param>
/// <param name="Get">The things of a road.</param>
/// <param name="Set">The road with others.</param>
internal sealed record FieldedKey<T>(
    string Name,
    string Form,
    int Fewest,
    T Blank,
    Field<T>[] Fields,
    Func<RoadLayout, IReadOnlyList<T>> Get,
    Func<RoadLayout, T[], RoadLayout> Set)
{
    /// <summary>False where the model depends on the things.</summary>
    public bool CanSweep { get; init; } = true;

    public JobKey WithHelp(string help) =>
        new(Name, Form, help, [StudyKind.Road], Apply, Text) { Repeats = true, Things = Split };

    /// <summary>
    /// Commas stand between things too, where each piece has enough fields to be one. No single thing with lists in
    /// it has so many colons.
    /// </summary>
    private string[] Split(string text) =>
    [
        .. text.Split(JobKey.BetweenThings).SelectMany(part =>
            !CanSweep || part.Split(',').All(piece => piece.Split(':').Length >= Fewest) ? part.Split(',') : [part]),
    ];

    private Job Apply(Job job, string text) => Split(text) is { Length: <= RoadRules.MostSpells } things
        ? things.Aggregate(job, Add)
        : throw new InvalidJobException(Name, $"may give at most {RoadRules.MostSpells} values.");

    private Job Add(Job job, string thing)
    {
        Site Changed(Site site, Func<IReadOnlyList<T>, T[]> change) =>
            site with { Layout = Set(site.Layout, change(Get(site.Layout))) };
        job = job with { Sites = [.. job.Sites.Select(site => Changed(site, all => [.. all, Blank]))] };
        foreach ((Field<T> field, string values) in Given(thing))
        {
            job = Sweeps.OfSites(job, Name, values, value => Parse(field, value, thing), (site, value) =>
                Changed(site, all => [.. all.SkipLast(1), field.Set(all[^1], value)]));
        }

        return job;
    }

    private IEnumerable<(Field<T> Field, string Values)> Given(string thing)
    {
        InvalidJobException Malformed() => new(Name, $"takes {Form}, not {InputFile.Quote(thing)}."
            + (CanSweep && thing.Contains(',', StringComparison.Ordinal)
                ? $" Where a field is a list, repeat the flag for the next, or put {JobKey.BetweenThings} before it."
                : ""));
        string[] texts = thing.Split(':', StringSplitOptions.TrimEntries);
        string?[] values = new string?[Fields.Length];
        int last = -1;
        foreach ((int place, string text) in texts.Index())
        {
            if (place < Fields.Length && Fields[place].Name is null)
                values[place] = text;
            else if (text.Split('=', StringSplitOptions.TrimEntries) is [var name, var value])
                values[last = Unset(name)] = value;
            else if (last >= 0)
                values[last] += $":{text}";
            else
                throw Malformed();
        }

        return texts.Length < Fewest ? throw Malformed()
            : Fields.Zip(values).Where(one => one.Second is not null).Select(one => (one.First, one.Second!));

        int Unset(string name) => Array.FindIndex(Fields, field => field.Name == name) is >= 0 and var place
            && values[place] is null ? place : throw Malformed();
    }

    private double Parse(Field<T> field, string text, string thing)
    {
        try
        {
            return field.Parse(Name, text);
        }
        catch (InvalidJobException) when (field.Name is null)
        {
            throw new InvalidJobException(
                Name, $"{InputFile.Quote(thing)} needs {field.Needs} in place of {InputFile.Quote(text)}.");
        }
    }

    private string? Text(Job job)
    {
        string Of(int index) => string.Join(
            ':',
            from field in Fields
            let values = job.Sites.Select(site => field.Get(Get(site.Layout)[index]))
            where values.Any(value => value != field.Default)
            select (field.Name is null ? "" : $"{field.Name}=") + Sweeps.Text(job, values));
        string[] things = [.. Enumerable.Range(0, Get(job.Layout).Count).Select(Of)];
        bool hasLists = things.Any(thing => thing.Contains(',', StringComparison.Ordinal));
        return things is [] ? null : string.Join(hasLists ? JobKey.BetweenThings : ',', things);
    }
}
