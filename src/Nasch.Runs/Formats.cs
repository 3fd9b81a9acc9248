namespace Nasch.Runs;

/// <summary>Refusals of stored work that this version must not touch.</summary>
internal static class Formats
{
    public static BadInputException TooNew(string path, int found, int known) => new(Words.Of(
        $"{Shell.Quote(path)} has format {found}, and this Nasch reads up to format {known}. Use a newer version."));

    public static BadInputException OtherPlan(string path) => new(
        $"{Shell.Quote(path)} was made with other sizes than the run's plans give: they were lost or replaced. "
        + "Restore the folder plans, go on with the version that run.json names, or start again in a new folder.");
}
