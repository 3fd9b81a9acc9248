using System.CommandLine;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary>The flags that describe a job.</summary>
internal sealed class JobFlags
{
    private readonly StudyKind study;
    private readonly Dictionary<string, Func<ParseResult, string?>> readers;

    /// <summary>
    /// A command that is not the study itself may reword the help of a key, or leave the key out with null.
    /// </summary>
    public JobFlags(Command command, StudyKind study, Func<JobKey, string?>? help = null)
    {
        this.study = study;
        help ??= key => key.Help;
        readers = JobKeys.Of(study).Where(key => help(key) is not null)
            .ToDictionary(key => key.Name, key => Add(command, key, help(key)!));
    }

    public bool NameAModel(ParseResult parsed) =>
        JobKeys.Of(study).Any(key => key.OfModel && readers[key.Name](parsed) is not null);

    public Job Read(ParseResult parsed)
    {
        Dictionary<string, string> settings = [];
        foreach ((string name, Func<ParseResult, string?> read) in readers)
        {
            if (read(parsed) is { } text)
                settings[name] = text;
        }

        return JobKeys.Build(study, settings);
    }

    private static Func<ParseResult, string?> Add(Command command, JobKey key, string help)
    {
        if (key.IsSwitch)
        {
            Option<bool> given = command.AddSwitch(key.Flag, help);
            return parsed => parsed.GetValue(given) ? "true" : null;
        }

        if (!key.Repeats)
        {
            Option<string> once = command.AddText(key.Flag, key.Placeholder, help);
            return parsed => parsed.GetValue(once);
        }

        var repeated = new Option<string[]>(key.Flag) { HelpName = key.Placeholder, Description = help };
        command.Add(repeated);
        return parsed => parsed.GetValue(repeated) is [_, ..] all ? key.Join(all) : null;
    }
}
