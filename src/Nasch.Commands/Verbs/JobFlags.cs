using System.CommandLine;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary>The flags that describe a job.</summary>
internal sealed class JobFlags
{
    private readonly StudyKind study;
    private readonly Dictionary<string, Option<string>> options;

    /// <summary>
    /// A command that is not the study itself may reword the help of a key, or leave the key out with null.
    /// </summary>
    public JobFlags(Command command, StudyKind study, Func<JobKey, string?>? help = null)
    {
        this.study = study;
        help ??= key => key.Help;
        options = JobKeys
            .Of(study)
            .Where(key => help(key) is not null)
            .ToDictionary(key => key.Name, key => command.AddText(key.Flag, key.Placeholder, help(key)!));
    }

    public bool NameAModel(ParseResult parsed) =>
        JobKeys.All.Any(key => key.OfModel && parsed.GetValue(options[key.Name]) is not null);

    public Job Read(ParseResult parsed)
    {
        Dictionary<string, string> settings = [];
        foreach ((string name, Option<string> option) in options)
        {
            if (parsed.GetValue(option) is { } text)
                settings[name] = text;
        }

        return JobKeys.Build(study, settings);
    }
}
