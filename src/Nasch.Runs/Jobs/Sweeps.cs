using Nasch.Jobs;
using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>Turns a list in place of a number into the points of a sweep, and those back into the list.</summary>
internal static class Sweeps
{
    public const string Name = "sweep";

    /// <summary>It says how lists combine, so it is applied before any of them.</summary>
    public static JobKey Key { get; } = new(
        Name,
        "product|zip",
        "Several lists give every combination of their values. With zip, the first values go together, then the "
            + "second, and so on.",
        Enum.GetValues<StudyKind>(),
        (job, text) => job with { Zips = Values.Choice<Combination>(Name, text) == Combination.Zip },
        job => job.Zips ? Words.Name(Combination.Zip) : null);

    private enum Combination
    {
        Product,
        Zip,
    }

    public static Job OfModels<T>(
        Job job, string name, string text, Func<string, T> parse, Func<Model, T, Model> set) =>
        job with { Models = [.. Combine(job, job.Models, name, Read(job, name, text, parse), set)] };

    public static Job OfSites<T>(Job job, string name, string text, Func<string, T> parse, Func<Site, T, Site> set) =>
        job with { Sites = [.. Combine(job, job.Sites, name, Read(job, name, text, parse), set)] };

    /// <summary>
    /// The list that gives each model or site its value again. Null stands for a value that has no effect, and is
    /// the answer if none has any.
    /// </summary>
    public static string? Text<T>(Job job, IEnumerable<T> values)
    {
        string?[] texts = [.. values.Select(value => value is null ? null : Words.Of($"{value}"))];
        string[] distinct = [.. texts.OfType<string>().Distinct()];
        return distinct is [] ? null
            : string.Join(',', job.Zips && distinct.Length > 1 ? texts.Select(text => text ?? distinct[0]) : distinct);
    }

    private static T[] Read<T>(Job job, string name, string text, Func<string, T> parse)
    {
        T[] values = [.. Values.Items(name, text, JobRules.MaxPoints).Select(parse)], distinct = [.. values.Distinct()];
        if (!job.Zips || values.Length == 1)
            return distinct;
        if (job.PointCount > 1 && values.Length != job.PointCount)
        {
            throw new InvalidJobException(name, Words.Of(
                $"lists {values.Length} values, and another list has {job.PointCount}. With zip they must agree."));
        }

        return distinct.Length == 1 ? distinct : values;
    }

    /// <summary>In a product, later keys vary fastest.</summary>
    private static IEnumerable<TPart> Combine<TPart, T>(
        Job job, IReadOnlyList<TPart> parts, string name, T[] values, Func<TPart, T, TPart> set)
    {
        if (job.Zips && parts.Count == values.Length)
            return parts.Zip(values, set);
        long points = (long)values.Length * job.PointCount;
        return job.Zips || points <= JobRules.MaxPoints
            ? parts.SelectMany(part => values.Select(value => set(part, value)))
            : throw new InvalidJobException(
                name, Words.Of($"makes a sweep of {points} points; at most {JobRules.MaxPoints} are allowed."));
    }
}
