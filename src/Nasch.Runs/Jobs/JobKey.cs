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
    public const char BetweenThings = ';';

    /// <summary>For a <see cref="FieldedKey{T}"/>: cuts its text into the things that it lists.</summary>
    public Func<string, string[]>? Things { get; init; }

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
        Job Apply(Job job, string text) => Sweeps.OfModels(job, name, text, value => parse(job, value), set);
        string? Text(Job job) => Sweeps.Text(job, job.Models.Select(get));
        return new(name, placeholder, help, Enum.GetValues<StudyKind>(), Apply, Text) { OfModel = true };
    }

    public static JobKey ForSite(
        string name, string placeholder, string help, (int Least, int Most) range, Func<Site, int, Site> set) => new(
        name,
        placeholder,
        help,
        Enum.GetValues<StudyKind>(),
        (job, text) =>
            Sweeps.OfSites(job, name, text, value => (int)Values.Count(name, value, range.Least, range.Most), set),
        job => Sweeps.Text(
            job, job.Sites.Select(site => site.Numbers.TryGetValue(name, out double value) ? (int?)value : null)));

    /// <summary>The items of a repeated flag, or of a list in a job file, as one text.</summary>
    public string Join(IEnumerable<string> items) => string.Join(Things is null ? ',' : BetweenThings, items);
}
