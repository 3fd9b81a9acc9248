namespace Nasch.Runs.Output;

/// <summary>A folder for results that are written once. It never takes over one that holds anything.</summary>
internal static class NewFolder
{
    /// <summary>Makes the folder given, or with none, the first free one of stem, stem-2 and so on.</summary>
    public static string Create(string? path, string stem)
    {
        path ??= Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}-{n}")
            .First(name => !Path.Exists(name));
        try
        {
            if (File.Exists(path) || Directory.CreateDirectory(path).EnumerateFileSystemInfos().Any())
                throw new BadInputException($"--out {Shell.Quote(path)} is in use. Name a new or empty folder.");
            return path;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--out {Shell.Quote(path)} cannot be written to: {failure.Message}");
        }
    }
}
