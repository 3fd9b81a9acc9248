using Nasch.Runs.Files;
using Nasch.Runs.Input;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>A job as a TOML file.</summary>
internal static class JobFile
{
    public const string StoredName = "job.toml", StoredStartName = "start.csv", StoredCellsName = "cells.csv";
    public const int MostBytes = 1_000_000;

    /// <exception cref="BadInputException">With the file, the line and the cause.</exception>
    public static Job Read(string path)
    {
        string text = InputFile.ReadText(path, MostBytes);
        TomlEntry[] written = [.. JobFileKeys.WithParametersAsOne(new TomlEntries(path).Parse(text))];
        Dictionary<string, TomlEntry> entries = [];

        // The format comes first, since a newer one may have keys that this version does not know.
        foreach (TomlEntry entry in written.OrderBy(entry => Spelling.Fold(entry.Key) != JobFileKeys.Format))
        {
            string name = JobFileKeys.Resolve(path, entry);
            if (!entries.TryAdd(name, entry))
                throw InputFile.Fault(path, entry.Line, $"{name} is already set on line {entries[name].Line}.");
            if (name is not (RuleKeys.RuleName or RuleKeys.LaneRuleName)
                && entry.Text.Contains(InputFile.Undecoded, StringComparison.Ordinal))
            {
                throw InputFile.Fault(path, entry.Line, $"{name} is in an unknown code page. Save the file as UTF-8.");
            }

            if (name == JobFileKeys.Format)
                CheckFormat(path, entry);
        }

        try
        {
            return Build(path, entries.ToDictionary(entry => entry.Key, entry => entry.Value.Text));
        }
        catch (RuleFault fault) when (entries.TryGetValue(fault.Key, out TomlEntry? rule))
        {
            throw fault.In(path, text, rule.Line);
        }
        catch (InvalidJobException invalid)
        {
            string problem = InputFile.Printable(invalid.Problem);
            throw entries.TryGetValue(invalid.Key, out TomlEntry? entry)
                ? InputFile.Fault(path, entry.Line, $"{entry.Key} {problem}")
                : InputFile.Fault(path, $"{invalid.Key} {problem}");
        }
    }

    /// <summary>Writes job.toml, and copies of any start and table of cells, so the folder stands alone.</summary>
    public static void Store(string folder, Job job)
    {
        if (job.SuppliedStart is { } start)
        {
            AtomicFile.WriteText(Path.Combine(folder, StoredStartName), StartText.Of(start.State));
            job = job with { SuppliedStart = new(StoredStartName, start.State) };
        }

        AtomicFile.WriteText(Path.Combine(folder, StoredName), JobText.Toml(StoreCells(folder, job)));
    }

    /// <summary>Gives the job with the copy in place of the user's table, if it has one.</summary>
    public static Job StoreCells(string folder, Job job)
    {
        if (job.Models[0].Cells is not { } cells)
            return job;
        AtomicFile.WriteText(Path.Combine(folder, StoredCellsName), CellFile.Text(cells));
        return job.WithEachModel(model => model with { Cells = cells with { Source = StoredCellsName } });
    }

    private static Job Build(string path, Dictionary<string, string> settings)
    {
        if (!settings.TryGetValue(JobFileKeys.Study, out string? study))
        {
            string studies = string.Join(", ", Enum.GetValues<StudyKind>().Select(Words.Name));
            throw InputFile.Fault(path, $"names no study. Begin it with study = \"kpz\"; the studies are {studies}.");
        }

        string folder = Path.GetDirectoryName(path) ?? "";
        foreach (string key in (string[])[TextKeys.StartFileName, TextKeys.CellsName])
        {
            if (settings.GetValueOrDefault(key) is [_, ..] file)
                settings[key] = Path.Combine(folder, file);
        }

        foreach (string key in (string[])[RuleKeys.RuleName, RuleKeys.LaneRuleName])
        {
            if (settings.TryGetValue(key, out string? rule) && !RuleKeys.IsText(rule, folder)
                && (File.Exists(Path.Combine(folder, rule)) || Path.HasExtension(rule)))
            {
                settings[key] = Path.Combine(folder, rule);
            }
        }

        return JobKeys.Build(Values.Choice<StudyKind>(JobFileKeys.Study, study), settings);
    }

    private static void CheckFormat(string path, TomlEntry entry)
    {
        if (!Values.TryDecimal(entry.Text, out decimal format) || !decimal.IsInteger(format) || format < 1)
        {
            throw InputFile.Fault(
                path, entry.Line, $"format must be {JobText.Format}, not {InputFile.Quote(entry.Text)}.");
        }

        if (format > JobText.Format)
        {
            throw InputFile.Fault(
                path, entry.Line, $"format {entry.Text} needs a newer Nasch; this one reads format {JobText.Format}.");
        }
    }
}
