using Nasch.Jobs;
using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>A setting, which is both a flag and a key of a job file.</summary>
/// <param name="Name">As a job file spells it. The flag has dashes for underscores.</param>
/// <param name="Placeholder">Stands for the value in help.</param>
/// <param name="Help">One or two sentences.</param>
/// <param name="Studies">The studies that take it.</param>
/// <param name="Apply">Reads the value's text into a job, or throws <see cref="InvalidJobException"/>.</param>
/// <param name="Text">
/// The job's value as text that <paramref name="Apply"/> reads back, or null if it is automatic.
/// </param>
internal sealed record JobKey(
    string Name,
    string Placeholder,
    string Help,
    IReadOnlyList<StudyKind> Studies,
    Func<Job, string, Job> Apply,
    Func<Job, string?> Text)
{
    /// <summary>Whether it belongs to the table <c>[model]</c>, where a list makes a sweep.</summary>
    public bool OfModel { get; init; }

    /// <summary>Whether its flag may be given several times, which makes a list.</summary>
    public bool Repeats { get; init; }

    /// <summary>Whether its flag stands alone, for the value true.</summary>
    public bool IsSwitch => Placeholder == "";

    public string Flag => FlagOf(Name);

    public static string FlagOf(string name) => $"--{name.Replace('_', '-')}";

    public static JobKey ForModel<T>(
        string name,
        string placeholder,
        string help,
        Func<Job, string, T> parse,
        Func<Model, T> get,
        Func<Model, T, Model> set)
    {
        string Text(Job job) =>
            string.Join(',', job.Models.Select(get).Distinct().Select(value => Words.Of($"{value}")));
        Job Apply(Job job, string text) => Sweep(job, name, text, value => parse(job, value), set);
        return new(name, placeholder, help, Enum.GetValues<StudyKind>(), Apply, Text) { OfModel = true };
    }

    /// <summary>Combines each value of a list with every model so far, so later keys vary fastest.</summary>
    public static Job Sweep<T>(Job job, string name, string text, Func<string, T> parse, Func<Model, T, Model> set)
    {
        T[] values = [.. Values.Items(name, text, JobRules.MaxPoints).Select(parse).Distinct()];
        long points = (long)values.Length * job.Models.Count;
        return points <= JobRules.MaxPoints
            ? job with { Models = [.. job.Models.SelectMany(model => values.Select(value => set(model, value)))] }
            : throw new InvalidJobException(
                name, Words.Of($"makes a sweep of {points} points; at most {JobRules.MaxPoints} are allowed."));
    }
}
