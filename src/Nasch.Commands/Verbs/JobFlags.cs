using System.CommandLine;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary>The flags that describe a job.</summary>
internal sealed class JobFlags
{
    private readonly StudyKind study;
    private readonly Dictionary<string, Option<string>> options;

    public JobFlags(Command command, StudyKind study)
    {
        this.study = study;
        options = JobKeys.Of(study).ToDictionary(key => key.Name, key => command.AddText(key.Flag, key.Placeholder, key.Help));
    }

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
