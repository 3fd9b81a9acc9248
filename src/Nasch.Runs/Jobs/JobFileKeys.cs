using Nasch.Runs.Input;

namespace Nasch.Runs.Jobs;

/// <summary>How a job file spells each setting, and in which table it stands.</summary>
internal static class JobFileKeys
{
    public const string ModelTable = "model";
    public const string Format = "format", Version = "version", Study = "study";

    private static readonly (string Spelt, string Name, string Table)[] Known =
    [
        .. new[] { Format, Version, Study }.Select(name => (name, name, "")),
        .. JobKeys.All.SelectMany(key => new[] { Spelt(key), key.Name }.Distinct()
            .Select(spelt => (spelt, key.Name, key.OfModel ? ModelTable : ""))),
    ];

    /// <summary>The flag <c>--model</c> is the <c>name</c> of the table <c>[model]</c>.</summary>
    public static string Spelt(JobKey key) => key.Name == ModelTable ? "name" : key.Name;

    /// <summary>
    /// A rule's parameters are the table <c>set</c> within the model's. The flag has them as one text.
    /// </summary>
    public static IEnumerable<TomlEntry> WithParametersAsOne(IEnumerable<TomlEntry> entries)
    {
        ILookup<bool, TomlEntry> isSet =
            entries.ToLookup(entry => Spelling.Fold(entry.Table) == $"{ModelTable}.{RuleKeys.SetName}");
        string text = string.Join(',', isSet[true].Select(entry => $"{entry.Key}={entry.Text}"));
        return isSet[false].Concat(
            isSet[true].Take(1).Select(first => new TomlEntry(ModelTable, RuleKeys.SetName, text, first.Line)));
    }

    /// <summary>The name of the setting that an entry gives.</summary>
    public static string Resolve(string path, TomlEntry entry)
    {
        string table = Spelling.Fold(entry.Table), key = Spelling.Fold(entry.Key), quoted = InputFile.Quote(entry.Key);
        if (table is not ("" or ModelTable))
        {
            throw Fault($"{quoted} is in the table {InputFile.Quote(entry.Table)}, but [model] is the only table."
                + Spelling.Suggest(table, [ModelTable]));
        }

        if (Known.Where(known => known.Spelt == key).ToArray() is [var match])
        {
            // A road is as much a part of the model as of the run.
            return match.Table == table || key is RoadKeys.Alpha or RoadKeys.Beta or RuleKeys.NoProofName
                or ModelKeys.UpdateName or TextKeys.CellsName or Sweeps.Name
                || RoadKeys.Layout.Any(road => road.Name == key)
                ? match.Name
                : throw Fault($"{quoted} belongs {Place(match.Table)}.");
        }

        string? meant = Spelling.Nearest(key, Known.Select(known => known.Spelt));
        if (meant is null)
        {
            IEnumerable<string> here = Known.Where(known => known.Table == table).Select(known => known.Spelt);
            throw Fault($"{quoted} is not a key. The keys here are {string.Join(", ", here)}.");
        }

        string home = Known.First(known => known.Spelt == meant).Table;
        throw Fault($"{quoted} is not a key. Did you mean '{meant}'{(home == table ? "" : $", {Place(home)}")}?");

        BadInputException Fault(string cause) => InputFile.Fault(path, entry.Line, cause);
    }

    private static string Place(string table) => table == ModelTable ? "under [model]" : "at the top, before [model]";
}
