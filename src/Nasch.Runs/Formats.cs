namespace Nasch.Runs;

/// <summary>Refusals of stored work that this version must not touch.</summary>
internal static class Formats
{
    public static BadInputException TooNew(string path, int found, int known) => new(Words.Of(
        $"{Shell.Quote(path)} has format {found}, and this Nasch reads up to format {known}. Use a newer version."));

    public static BadInputException OtherPlan(string path) => new(
        $"{Shell.Quote(path)} was made with other sizes than Nasch {Product.Version} plans for this job. "
        + "Go on with the version that run.json names, or start again in a new folder.");
}
